package dev.sluice.log;

import dev.sluice.common.BadInputException;
import dev.sluice.study.Budget;
import dev.sluice.study.EarlierPoint;
import dev.sluice.study.Result;
import dev.sluice.study.Samples;
import java.time.Duration;
import java.util.List;

/**
 * Log records as bytes: the format's version and the record's kind in 16 bits each, then its fields
 * in order. A kind's layout never changes: what needs another field gets a new kind.
 */
public final class LogCodec {
  private static final int VERSION = 1;
  private static final int NONE = -1;

  private static final int OPENED = 0;
  private static final int ASKED = 1;
  private static final int SAMPLED_VALUES = 2;
  private static final int CHECKPOINT = 3;
  private static final int BUDGET_CHANGED = 4;
  private static final int SEARCH_TIMED_OUT = 5;
  private static final int MEASUREMENT_TIMED_OUT = 6;
  private static final int RESTARTED = 7;
  private static final int ENDED = 8;
  private static final int RESUMED = 9;
  private static final int SAMPLED_ROWS = 10;

  private static final int OPENED_WITH_RACE = 11;
  private static final int RACE_ADOPTED = 12;
  private static final int BUDGET_CHANGED_WITH_STOPS = 13;
  private static final int RESTARTED_WITH_EVIDENCE = 17;
  private static final int SAMPLED_WITH_SOURCE = 20;

  private LogCodec() {}

  public static byte[] encode(LogRecord record) {
    return write(record).toBytes();
  }

  /** Throws {@link BadInputException} for bytes that are not a record of this release. */
  public static LogRecord decode(byte[] bytes) {
    return BinaryReader.readAll(bytes, "a log record", LogCodec::read);
  }

  private static BinaryWriter write(LogRecord record) {
    if (record instanceof LogRecord.Sampled it) {
      int width = it.samples().width();
      return beginSampled(it.source(), width)
          .int64(it.batch())
          .int32(it.point())
          .int64(it.firstReplicate())
          .numbers(it.samples().cells())
          .text(it.error());
    } else if (record instanceof LogRecord.Asked it) {
      BinaryWriter out = begin(ASKED).int64(it.batch()).flag(it.measurement());
      long bytes = Integer.BYTES;
      for (LogRecord.Point point : it.points()) {
        bytes += Integer.BYTES + (long) Double.BYTES * point.params().length + 2 * Long.BYTES;
      }
      out.expect(bytes);
      return out.list(
          it.points(),
          point -> out.numbers(point.params()).int64(point.replicates()).int64(point.firstSeed()));
    } else if (record instanceof LogRecord.Checkpoint it) {
      return writeCheckpoint(it);
    } else if (record instanceof LogRecord.Opened it) {
      return begin(it.races() ? OPENED_WITH_RACE : OPENED)
          .text(it.run())
          .text(it.study())
          .int32(it.solverRevision());
    } else if (record instanceof LogRecord.BudgetChanged it) {
      return writeBudget(it.budget());
    } else if (record instanceof LogRecord.RaceAdopted) {
      return begin(RACE_ADOPTED);
    } else if (record instanceof LogRecord.SearchTimedOut it) {
      return begin(SEARCH_TIMED_OUT).int64(it.affordableSamples());
    } else if (record instanceof LogRecord.MeasurementTimedOut) {
      return begin(MEASUREMENT_TIMED_OUT);
    } else if (record instanceof LogRecord.Restarted it) {
      return it.earlier().isEmpty()
          ? begin(RESTARTED).int32(it.solverRevision())
          : writePoints(begin(RESTARTED_WITH_EVIDENCE).int32(it.solverRevision()), it.earlier());
    } else if (record instanceof LogRecord.Ended it) {
      return begin(ENDED).text(it.result());
    } else if (record instanceof LogRecord.Resumed) {
      return begin(RESUMED);
    }
    throw new IllegalArgumentException("no layout for " + record.getClass());
  }

  private static LogRecord read(BinaryReader in) {
    int header = in.int32();
    BinaryReader.knownVersion(header >>> 16, VERSION, "a log record");
    int kind = header & 0xffff;
    return switch (kind) {
      case OPENED, OPENED_WITH_RACE ->
          new LogRecord.Opened(in.text(), in.text(), in.int32(), kind == OPENED_WITH_RACE);
      case RACE_ADOPTED -> new LogRecord.RaceAdopted();
      case BUDGET_CHANGED_WITH_STOPS ->
          new LogRecord.BudgetChanged(
              withStops(budget(in.int64(), in.int64()), in.int64(), in.number(), in.number()));
      case ASKED ->
          new LogRecord.Asked(
              in.int64(),
              in.flag(),
              in.list(() -> new LogRecord.Point(in.numbers(), in.int64(), in.int64())));
      case SAMPLED_VALUES -> readSampled(in, 1);
      case SAMPLED_ROWS -> readSampled(in, in.int32());
      case SAMPLED_WITH_SOURCE -> {
        LogRecord.Source source = new LogRecord.Source(in.text(), in.text(), in.number());
        yield readSampled(in, in.int32()).from(source);
      }
      case CHECKPOINT -> readCheckpoint(in);
      case BUDGET_CHANGED -> new LogRecord.BudgetChanged(budget(in.int64(), in.int64()));
      case SEARCH_TIMED_OUT -> new LogRecord.SearchTimedOut(in.int64());
      case MEASUREMENT_TIMED_OUT -> new LogRecord.MeasurementTimedOut();
      case RESTARTED -> new LogRecord.Restarted(in.int32());
      case RESTARTED_WITH_EVIDENCE -> new LogRecord.Restarted(in.int32(), readPoints(in));
      case ENDED -> new LogRecord.Ended(in.text());
      case RESUMED -> new LogRecord.Resumed();
      default ->
          throw new BadInputException(
              "a log record was written by a later release: this one does not know its kind, "
                  + kind);
    };
  }

  private static BinaryWriter begin(int kind) {
    return new BinaryWriter().int32(VERSION << 16 | kind);
  }

  private static BinaryWriter beginSampled(LogRecord.Source source, int width) {
    if (source.isKnown()) {
      return begin(SAMPLED_WITH_SOURCE)
          .text(source.evaluator())
          .text(source.version())
          .number(source.seconds())
          .int32(width);
    }
    return width == 1 ? begin(SAMPLED_VALUES) : begin(SAMPLED_ROWS).int32(width);
  }

  private static LogRecord.Sampled readSampled(BinaryReader in, int width) {
    return new LogRecord.Sampled(
        in.int64(), in.int32(), in.int64(), new Samples(width, in.numbers()), in.text());
  }

  private static BinaryWriter writeCheckpoint(LogRecord.Checkpoint it) {
    BinaryWriter out = begin(CHECKPOINT);
    return out.list(
            it.members(),
            member -> out.text(member.name()).int64(member.evaluations()).flag(member.leading()))
        .int64(it.evaluations())
        .int64(it.failed())
        .int64(it.resent())
        .number(it.seconds())
        .numbers(it.recommendation())
        .number(it.estimate())
        .number(it.uncertainty())
        .number(it.noise())
        .number(it.stepSize())
        .int64(it.replicates())
        .int64(it.bernsteinStops())
        .int64(it.eliminations());
  }

  private static LogRecord readCheckpoint(BinaryReader in) {
    List<Result.Member> members =
        in.list(() -> new Result.Member(in.text(), in.int64(), in.flag()));
    return new LogRecord.Checkpoint(
        in.int64(),
        in.int64(),
        in.int64(),
        in.number(),
        in.numbers(),
        in.number(),
        in.number(),
        in.number(),
        in.number(),
        in.int64(),
        in.int64(),
        in.int64(),
        members);
  }

  private static BinaryWriter writeBudget(Budget budget) {
    boolean plain = budget.equals(new Budget(budget.evaluations(), budget.time()));
    BinaryWriter out =
        begin(plain ? BUDGET_CHANGED : BUDGET_CHANGED_WITH_STOPS)
            .int64(budget.evaluations() == null ? NONE : budget.evaluations())
            .int64(budget.time() == null ? NONE : budget.time().toMillis());
    return plain
        ? out
        : out.int64(budget.measurement() == null ? NONE : budget.measurement())
            .number(budget.target() == null ? Double.NaN : budget.target())
            .number(budget.tolerance() == null ? Double.NaN : budget.tolerance());
  }

  private static Budget withStops(Budget caps, long measurement, double target, double tolerance) {
    return new Budget(
        caps.evaluations(),
        caps.time(),
        measurement == NONE ? null : measurement,
        Double.isNaN(target) ? null : target,
        Double.isNaN(tolerance) ? null : tolerance);
  }

  static BinaryWriter writePoints(BinaryWriter out, List<EarlierPoint> points) {
    return out.list(
        points,
        point ->
            out.numbers(point.params())
                .int64(point.samples())
                .list(
                    point.outputs(),
                    it -> out.int64(it.count()).number(it.mean()).number(it.squares())));
  }

  static List<EarlierPoint> readPoints(BinaryReader in) {
    return in.list(
        () ->
            new EarlierPoint(
                in.numbers(),
                in.int64(),
                in.list(() -> new EarlierPoint.Tally(in.int64(), in.number(), in.number()))));
  }

  private static Budget budget(long evaluations, long millis) {
    return new Budget(
        evaluations == NONE ? null : evaluations,
        millis == NONE ? null : Duration.ofMillis(millis));
  }
}
