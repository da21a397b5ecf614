package dev.sluice.engine;

/** Takes snapshots often enough to keep recovery short, and rarely enough to cost little. */
final class SnapshotSchedule {
  private static final double MOST_REPLAY_SECONDS = 0.5;
  private static final long MOST_REPLAYED_SAMPLES = 25_000;

  /** A snapshot waits this many times as long as the last one took. */
  private static final double THRIFT = 12;

  private double replaySeconds;
  private long evaluationsAtLast;
  private double notBefore;

  SnapshotSchedule(long evaluations) {
    evaluationsAtLast = evaluations;
  }

  /** Notes time spent on replies, which a recovery would spend again. */
  void worked(double seconds) {
    replaySeconds += seconds;
  }

  boolean isDue(long evaluations, boolean ending, double now) {
    return (ending || now >= notBefore)
        && (replaySeconds >= MOST_REPLAY_SECONDS
            || evaluations - evaluationsAtLast >= MOST_REPLAYED_SAMPLES);
  }

  void took(long evaluations, double started, double now) {
    replaySeconds = 0;
    evaluationsAtLast = evaluations;
    notBefore = now + THRIFT * (now - started);
  }
}
