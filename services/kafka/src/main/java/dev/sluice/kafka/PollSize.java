package dev.sluice.kafka;

import java.util.concurrent.TimeUnit;

/**
 * How many records a share consumer should ask for. Slow work is fetched one by one, so that it
 * spreads over the evaluators, and instant work by the hundred.
 */
final class PollSize {
  private static final int[] SIZES = {1, 16, 500};
  private static final int EVIDENCE = 32;
  private static final long BRISK = TimeUnit.SECONDS.toNanos(3);
  private static final long HOLD = TimeUnit.MILLISECONDS.toNanos(75);
  private static final long COOL_DOWN = TimeUnit.SECONDS.toNanos(2);

  private int level;
  private int shrinks;
  private int fullPolls;
  private long fetching;
  private long since;
  private long calmUntil;

  PollSize(long now) {
    since = now;
    calmUntil = now;
  }

  int records() {
    return SIZES[level];
  }

  /**
   * Notes a poll. The size grows when polls keep coming back full, and the evaluator would use up a
   * larger one in a moment.
   */
  void polled(int records, long started, long now) {
    if (records == records() && now - since < BRISK && now - calmUntil >= 0) {
      fetching += now - started;
      if (++fullPolls < EVIDENCE) {
        return;
      }
      long perRecord = (now - since - fetching) / ((long) EVIDENCE * records);
      if (level + 1 < SIZES.length && perRecord * SIZES[level + 1] < HOLD) {
        level++;
      }
    }
    fullPolls = 0;
    fetching = 0;
    since = now;
  }

  /** A poll was more than the evaluator could use. Each time, growing is put off for longer. */
  void shrink(long now) {
    level = Math.max(0, level - 1);
    calmUntil = now + (COOL_DOWN << Math.min(shrinks++, 6));
  }
}
