package dev.sluice.engine.warm;

import dev.sluice.log.LogRecord;
import dev.sluice.log.RecordedEvaluations;
import dev.sluice.study.Study;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.Consumer;

/**
 * A log's evaluations by batch, point and replicate. The order of their arrival is chance, and must
 * not decide what a later search does.
 */
final class OrderedEvaluations {
  /**
   * How many numbers may wait for earlier ones. A log that is further out of order is taken as it
   * comes.
   */
  private static final long MOST_WAITING = 1 << 22;

  /** What a record takes in memory beside its numbers, counted in numbers. */
  private static final int OVERHEAD = 32;

  private final PriorityQueue<RecordedEvaluations.Replicates> waiting =
      new PriorityQueue<>(
          Comparator.comparing(
              RecordedEvaluations.Replicates::sampled,
              Comparator.comparingLong(LogRecord.Sampled::batch)
                  .thenComparingInt(LogRecord.Sampled::point)
                  .thenComparingLong(LogRecord.Sampled::firstReplicate)));
  private long numbers;

  private OrderedEvaluations() {}

  /** As {@link RecordedEvaluations#read}. */
  static void read(
      Study study,
      Consumer<Consumer<LogRecord>> log,
      Consumer<RecordedEvaluations.Replicates> reader) {
    OrderedEvaluations order = new OrderedEvaluations();
    RecordedEvaluations.read(
        study,
        log,
        replicates -> {
          order.waiting.add(replicates);
          order.numbers += weight(replicates);
          order.release(MOST_WAITING, reader);
        });
    order.release(0, reader);
  }

  private void release(long left, Consumer<RecordedEvaluations.Replicates> reader) {
    while (numbers > left) {
      RecordedEvaluations.Replicates next = waiting.remove();
      numbers -= weight(next);
      reader.accept(next);
    }
  }

  private static long weight(RecordedEvaluations.Replicates replicates) {
    return (long) OVERHEAD
        + replicates.params().length
        + replicates.sampled().samples().cells().length;
  }
}
