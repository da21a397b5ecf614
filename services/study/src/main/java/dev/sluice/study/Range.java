package dev.sluice.study;

/** The range that all values of an output lie in. */
public record Range(double low, double high) {
  /** A value may leave the range by this share of its width, as sums of rounded terms do. */
  private static final double ROUNDING = 1e-9;

  /** NaN is a failure, not a value outside. */
  public boolean excludes(double value) {
    double slack = ROUNDING * (high - low);
    return value < low - slack || value > high + slack;
  }

  public double clamp(double value) {
    return Math.max(low, Math.min(high, value));
  }
}
