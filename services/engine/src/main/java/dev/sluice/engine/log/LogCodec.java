package dev.sluice.engine.log;

import dev.sluice.optimizer.state.Archive;
import dev.sluice.protocol.BadInputException;
import dev.sluice.protocol.Result;
import dev.sluice.protocol.study.Budget;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Log records as bytes: the format's version, the record's kind, then its fields in order,
 * big-endian, with a length before each list and text.
 */
public final class LogCodec {
  private static final int VERSION = 1;
  private static final int NONE = -1;

  /** One blank record of each kind. Its index is stored, so new kinds go at the end. */
  private static final List<LogRecord> KINDS =
      List.of(
          new LogRecord.Opened("", "", 0),
          new LogRecord.Asked(0, false, List.of()),
          new LogRecord.Sampled(0, 0, 0, new double[0], ""),
          new LogRecord.Checkpoint(0, 0, 0, 0, new double[0], 0, 0, 0, 0, 0, 0, 0, List.of()),
          new LogRecord.BudgetChanged(new Budget(null, null)),
          new LogRecord.SearchTimedOut(0),
          new LogRecord.MeasurementTimedOut(),
          new LogRecord.Restarted(0),
          new LogRecord.Ended(""),
          new LogRecord.Resumed());

  private LogCodec() {}

  public static byte[] encode(LogRecord record) {
    return Archive.save(
        archive -> {
          int kind = 0;
          while (KINDS.get(kind).getClass() != record.getClass()) {
            kind++;
          }
          archive.whole(VERSION << 16 | kind);
          pass(archive, record);
        });
  }

  /** Throws {@link BadInputException} for bytes that are not a record. */
  public static LogRecord decode(byte[] bytes) {
    LogRecord[] decoded = new LogRecord[1];
    try {
      Archive.restore(
          archive -> {
            int header = archive.whole(0);
            if (header >>> 16 != VERSION) {
              throw new BadInputException(
                  "a log record has format "
                      + (header >>> 16)
                      + ", and this release reads format "
                      + VERSION);
            }
            decoded[0] = pass(archive, KINDS.get(header & 0xffff));
          },
          bytes);
    } catch (IllegalArgumentException e) {
      throw new BadInputException("a log record is damaged", e);
    }
    return decoded[0];
  }

  private static LogRecord pass(Archive archive, LogRecord record) {
    if (record instanceof LogRecord.Sampled it) {
      return new LogRecord.Sampled(
          archive.whole(it.batch()),
          archive.whole(it.point()),
          archive.whole(it.firstReplicate()),
          archive.vector(it.values()),
          archive.text(it.error()));
    } else if (record instanceof LogRecord.Asked it) {
      return new LogRecord.Asked(
          archive.whole(it.batch()), archive.flag(it.measurement()), points(archive, it.points()));
    } else if (record instanceof LogRecord.Checkpoint it) {
      return checkpoint(archive, it);
    } else if (record instanceof LogRecord.Opened it) {
      return new LogRecord.Opened(
          archive.text(it.run()), archive.text(it.study()), archive.whole(it.solverRevision()));
    } else if (record instanceof LogRecord.BudgetChanged it) {
      return new LogRecord.BudgetChanged(budget(archive, it.budget()));
    } else if (record instanceof LogRecord.SearchTimedOut it) {
      return new LogRecord.SearchTimedOut(archive.whole(it.affordableSamples()));
    } else if (record instanceof LogRecord.Restarted it) {
      return new LogRecord.Restarted(archive.whole(it.solverRevision()));
    } else if (record instanceof LogRecord.Ended it) {
      return new LogRecord.Ended(archive.text(it.result()));
    }
    return record;
  }

  private static List<LogRecord.Point> points(Archive archive, List<LogRecord.Point> given) {
    List<LogRecord.Point> points = new ArrayList<>(given);
    archive.each(
        points,
        () -> new LogRecord.Point(new double[0], 0, 0),
        it ->
            new LogRecord.Point(
                archive.vector(it.params()),
                archive.whole(it.replicates()),
                archive.whole(it.firstSeed())));
    return points;
  }

  private static LogRecord checkpoint(Archive archive, LogRecord.Checkpoint it) {
    List<Result.Member> members = new ArrayList<>(it.members());
    archive.each(
        members,
        () -> new Result.Member("", 0, false),
        member ->
            new Result.Member(
                archive.text(member.name()),
                archive.whole(member.evaluations()),
                archive.flag(member.leading())));
    return new LogRecord.Checkpoint(
        archive.whole(it.evaluations()),
        archive.whole(it.failed()),
        archive.whole(it.resent()),
        archive.number(it.seconds()),
        archive.vector(it.recommendation()),
        archive.number(it.estimate()),
        archive.number(it.uncertainty()),
        archive.number(it.noise()),
        archive.number(it.stepSize()),
        archive.whole(it.replicates()),
        archive.whole(it.bernsteinStops()),
        archive.whole(it.eliminations()),
        members);
  }

  private static Budget budget(Archive archive, Budget it) {
    long evaluations = archive.whole(it.evaluations() == null ? NONE : it.evaluations());
    long millis = archive.whole(it.time() == null ? NONE : it.time().toMillis());
    return new Budget(
        evaluations == NONE ? null : evaluations,
        millis == NONE ? null : Duration.ofMillis(millis));
  }
}
