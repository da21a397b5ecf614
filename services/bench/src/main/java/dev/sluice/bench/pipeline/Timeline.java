package dev.sluice.bench.pipeline;

/** When a simulator was at work, summed over its workers. */
final class Timeline {
  private long firstStart = Long.MAX_VALUE;
  private long lastEnd = Long.MIN_VALUE;
  private long busyNanos;

  synchronized void add(long startNanos, long endNanos) {
    firstStart = Math.min(firstStart, startNanos);
    lastEnd = Math.max(lastEnd, endNanos);
    busyNanos += endNanos - startNanos;
  }

  synchronized double busySeconds() {
    return (double) busyNanos / 1e9;
  }

  synchronized double spanSeconds() {
    return (double) (lastEnd - firstStart) / 1e9;
  }
}
