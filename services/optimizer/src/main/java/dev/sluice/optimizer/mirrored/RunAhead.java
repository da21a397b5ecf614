package dev.sluice.optimizer.mirrored;

import dev.sluice.optimizer.Vectors;

/**
 * How many samples a search keeps open. The oldest batch is told first, so workers go idle unless
 * there is work for as long as its slowest sample takes. But open samples are drawn from stale
 * knowledge, so they stay a small share of those already told.
 */
public final class RunAhead {
  private static final double LEAST_PER_WORKER = 2.5;
  private static final double SHARE_OF_TOLD = 0.3;

  private RunAhead() {}

  /** How many samples to keep open, after {@code told} have come back. */
  public static long samples(int workers, long told) {
    if (workers == 1) {
      return 1;
    }
    // The slowest of many lognormal durations grows about as the logarithm of their number.
    double mostPerWorker = 4 + 6 * StrictMath.log(workers);
    return (long)
        Vectors.clamp(
            SHARE_OF_TOLD * (double) told, LEAST_PER_WORKER * workers, mostPerWorker * workers);
  }
}
