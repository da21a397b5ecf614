package dev.sluice.engine.measure;

/** How many fresh samples the final measurement takes, of the recommendation and of the start. */
public record MeasurementSize(long recommendation, long start) {
  /** The most that a measurement takes, even when the solver leaves more of the budget. */
  public static final long MOST = 100_000;

  private static final double SHARE = 0.03;
  private static final long MOST_PLANNED = 10_000;

  /** Enough to see a skew or a rare value, however small the noise seems. */
  private static final long ENOUGH_TO_JUDGE = 30;

  /** No use in a standard error below this share of what the search gained. */
  private static final double FINEST_PRECISION = 1e-3;

  /** 3% of a large budget and the square root of a small one, and a third as many for the start. */
  public static MeasurementSize full(long budget) {
    long wanted =
        Math.max(3, Math.round(Math.max(SHARE * (double) budget, Math.sqrt((double) budget))));
    return capped(budget, Math.min(MOST_PLANNED, wanted));
  }

  /**
   * Fewer samples where the noise is small.
   *
   * @param noise the standard deviation of a sample, or NaN if unknown
   * @param gain roughly what the search gained, or NaN if unknown
   */
  public static MeasurementSize forNoise(long budget, double noise, double gain) {
    MeasurementSize full = full(budget);
    if (noise == 0) {
      return capped(budget, Math.min(ENOUGH_TO_JUDGE, Math.max(3, full.recommendation / 4)));
    }
    double ratio = noise / (FINEST_PRECISION * gain);
    double needed = Math.max(ENOUGH_TO_JUDGE, Math.ceil(ratio * ratio));
    return gain > 0 && needed < (double) full.recommendation ? capped(budget, (long) needed) : full;
  }

  /** Shares out a total. The start is left out when there is too little for two intervals. */
  public static MeasurementSize split(long total) {
    long start = total < 4 ? 0 : Math.max(2, total / 4);
    return new MeasurementSize(total - start, start);
  }

  public long total() {
    return recommendation + start;
  }

  private static MeasurementSize capped(long budget, long recommendation) {
    return split(Math.min(budget, recommendation + Math.max(2, recommendation / 3)));
  }
}
