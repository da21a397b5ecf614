package dev.sluice.engine.measure;

/** A sample mean with a confidence interval around it. */
record Interval(double mean, double low, double high) {

  /**
   * The interval of one mean minus another, from independent samples. Each side combines the two
   * margins that push it outwards, so lopsided intervals stay lopsided (Zou and Donner's method of
   * variance recovery).
   */
  Interval minus(Interval other) {
    double difference = mean - other.mean;
    return new Interval(
        difference,
        difference - StrictMath.hypot(mean - low, other.high - other.mean),
        difference + StrictMath.hypot(high - mean, other.mean - other.low));
  }

  /**
   * Like {@link #minus}, but holds whenever both intervals do, however their samples are related.
   */
  Interval minusAtWorst(Interval other) {
    return new Interval(mean - other.mean, low - other.high, high - other.low);
  }

  Interval negated() {
    return new Interval(0.0 - mean, 0.0 - high, 0.0 - low);
  }
}
