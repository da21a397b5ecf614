package dev.sluice.monitor.metrics;

import io.micrometer.core.instrument.Clock;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** When the metrics were read, from which follows whether they are about to be read again. */
public final class Scrapes {
  private static final long LONGEST_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(35);

  private final Clock clock;
  private long count;
  private long lastNanos;
  private long intervalNanos;

  Scrapes(Clock clock) {
    this.clock = clock;
  }

  synchronized void add() {
    long now = clock.monotonicTime();
    intervalNanos = now - lastNanos;
    lastNanos = now;
    count++;
  }

  /** Holds from now until the next scrape, if they have come regularly and that one is not late. */
  public synchronized BooleanSupplier nextIsPending() {
    long seen = count;
    return () -> isDue(seen);
  }

  private synchronized boolean isDue(long seen) {
    return count == seen
        && count >= 2
        && intervalNanos <= LONGEST_INTERVAL_NANOS
        && clock.monotonicTime() - lastNanos < intervalNanos * 3 / 2;
  }
}
