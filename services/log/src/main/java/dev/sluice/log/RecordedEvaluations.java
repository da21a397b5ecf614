package dev.sluice.log;

import dev.sluice.common.BadInputException;
import dev.sluice.study.Study;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Joins a log's samples to their points and seeds, in memory that does not grow with the log. */
public final class RecordedEvaluations {
  private final Seeds seeds;
  private final Consumer<Replicates> reader;
  private final Map<Long, Unfinished> open = new HashMap<>();

  /** Until something succeeds, the study may be opened anew, which voids all that came before. */
  private final List<LogRecord> provisional = new ArrayList<>();

  private boolean succeeded;

  /**
   * Consecutive evaluations of one point.
   *
   * @param measurement whether they belong to a final measurement
   * @param params the parameters' elements, in the study's order
   * @param seeds one for each sample
   */
  public record Replicates(
      boolean measurement, double[] params, int[] seeds, LogRecord.Sampled sampled) {}

  private static final class Unfinished {
    final LogRecord.Asked asked;
    long missing;

    Unfinished(LogRecord.Asked asked) {
      this.asked = asked;
      missing = asked.points().stream().mapToLong(LogRecord.Point::replicates).sum();
    }
  }

  private RecordedEvaluations(Study study, Consumer<Replicates> reader) {
    this.reader = reader;
    seeds = new Seeds(study.seed());
  }

  /**
   * Gives the reader every evaluation, in the order of recording.
   *
   * @param log gives each record in order
   */
  public static void read(
      Study study, Consumer<Consumer<LogRecord>> log, Consumer<Replicates> reader) {
    RecordedEvaluations evaluations = new RecordedEvaluations(study, reader);
    log.accept(evaluations::accept);
    evaluations.release();
  }

  private void accept(LogRecord record) {
    if (record instanceof LogRecord.Opened) {
      provisional.clear();
    }
    provisional.add(record);
    succeeded =
        succeeded
            || (record instanceof LogRecord.Sampled sampled
                && sampled.samples().failures() < sampled.samples().count());
    if (succeeded) {
      release();
    }
  }

  private void release() {
    provisional.forEach(this::join);
    provisional.clear();
  }

  private void join(LogRecord record) {
    if (record instanceof LogRecord.Asked asked) {
      open.put(asked.batch(), new Unfinished(asked));
    } else if (record instanceof LogRecord.Sampled sampled) {
      Unfinished batch = open.get(sampled.batch());
      if (batch == null) {
        throw new BadInputException(
            "the log has results for batch " + sampled.batch() + ", which is not open");
      }
      LogRecord.Point point = batch.asked.points().get(sampled.point());
      int count = sampled.samples().count();
      reader.accept(
          new Replicates(
              batch.asked.measurement(),
              point.params(),
              seeds.from(point.firstSeed() + sampled.firstReplicate(), count),
              sampled));
      batch.missing -= count;
      if (batch.missing == 0) {
        open.remove(sampled.batch());
      }
    }
  }
}
