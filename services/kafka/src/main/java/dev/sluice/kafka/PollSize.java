package dev.sluice.kafka;

import java.util.concurrent.TimeUnit;

/**
 * How many records a share consumer should ask for. Slow work is fetched one by one, so that it
 * spreads over the evaluators, and instant work by the hundred.
 *
 * <p>The size grows to what the evaluator would use up in a moment. If the queue soon runs dry, it
 * grows no further than the streak of full polls, since there is no more to spare for one
 * evaluator. It shrinks when the work turns slow, and after a pause, which any kind of work may
 * follow.
 */
final class PollSize {
  /** Idle workers take their first requests at once, however slow, so the first step is small. */
  private static final int FIRST_STEP = 16;

  private static final int FIRST_STREAK = 2 * FIRST_STEP;

  /** A streak that shows a long queue. Small polls are too slow to measure all of it. */
  private static final int LONG_STREAK = 512;

  /**
   * Each poll waits for the broker to store the last one's acknowledgements, so few and large is
   * fast. This is half of what Sluice's broker lets a group hold of its one partition.
   */
  private static final int LARGEST = 2000;

  /** A new size takes a new consumer, which a small gain is not worth. */
  private static final int LEAST_GROWTH = 3;

  private static final long BRISK = TimeUnit.SECONDS.toNanos(3);
  private static final long HOLD = TimeUnit.MILLISECONDS.toNanos(75);
  private static final long COOL_DOWN = TimeUnit.SECONDS.toNanos(2);
  private static final long FORGIVEN = TimeUnit.SECONDS.toNanos(60);
  private static final long PAUSE = TimeUnit.SECONDS.toNanos(2);

  /** One slow poll may be a pause of the JVM. */
  private static final int SLOW_POLLS = 3;

  private int size = 1;
  private int shrinks;
  private int streak;
  private long streakBegan;
  private long fetching;
  private long calmUntil;
  private int lastRecords;
  private long lastRecordsAt;
  private int slowPolls;

  PollSize(long now) {
    streakBegan = now;
    calmUntil = now;
    lastRecordsAt = now;
  }

  int records() {
    return size;
  }

  /** Notes a poll. The time between polls is what the evaluator needed for their records. */
  void polled(int records, long started, long now) {
    shrinkIfStale(records, started, now);
    fetching += now - started;
    if (now - streakBegan < BRISK && now - calmUntil >= 0) {
      if (records == size) {
        streak += records;
        // The latest poll's records have not been timed, so they must be a small part of it.
        if (streak < (size == 1 ? FIRST_STREAK : Math.max(LONG_STREAK, LEAST_GROWTH * size))) {
          return;
        }
      }
      grow(now - streakBegan - fetching);
    }
    streak = 0;
    fetching = 0;
    streakBegan = now;
  }

  /**
   * A poll was more than the evaluator could use. If that recurs, growing is put off for longer.
   */
  void shrink(long now) {
    size = size > FIRST_STEP ? FIRST_STEP : 1;
    slowPolls = 0;
    shrinks = now - calmUntil > FORGIVEN ? 0 : shrinks;
    calmUntil = now + (COOL_DOWN << Math.min(shrinks++, 6));
  }

  private void shrinkIfStale(int records, long started, long now) {
    if (size > 1 && lastRecords > 0) {
      long work = started - lastRecordsAt;
      // A few records say little of their speed, unless they took a good part of a moment.
      boolean slow = work > HOLD / 4 && work * size / lastRecords > HOLD * 3 / 2;
      slowPolls = slow ? slowPolls + 1 : 0;
      if (slowPolls == SLOW_POLLS) {
        shrink(now);
      }
    }
    lastRecords = records;
    if (records > 0) {
      lastRecordsAt = now;
    } else if (now - lastRecordsAt > PAUSE) {
      size = 1;
    }
  }

  private void grow(long workNanos) {
    long inAMoment = streak * HOLD / Math.max(1, workNanos);
    if (size == 1) {
      size = streak == FIRST_STREAK && inAMoment >= FIRST_STEP ? FIRST_STEP : 1;
    } else {
      int usable = (int) Math.min(inAMoment, streak < LONG_STREAK ? streak : LARGEST);
      size = usable >= LEAST_GROWTH * size ? usable : size;
    }
  }
}
