package dev.sluice.engine.measure;

import dev.sluice.optimizer.Moments;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * The interval for values without a known range. No such interval is valid for every distribution.
 * Student's falls short when the values are skewed, because a sample that lacks the rare large
 * values has both a low mean and a low spread. This one is a little wider, and reaches further on
 * the side of the long tail.
 */
final class SkewedInterval {
  /** Student's error rate before the skew is allowed for, in place of 0.05. */
  private static final double ERROR_RATE = 0.03;

  private static final double NORMAL_QUANTILE = 1.96;

  /** A sample's skewness is well below its distribution's in just the runs that would miss. */
  private static final double SKEW_ALLOWANCE = 2;

  private SkewedInterval() {}

  /** Needs two values or more. */
  static Interval of(double[] values) {
    Moments moments = Moments.of(values);
    double mean = moments.mean();
    if (moments.squares() == 0) {
      return new Interval(mean, mean, mean);
    }
    int n = values.length;
    double deviation = Math.sqrt(moments.squares() / n);
    double skewness = 0;
    for (double value : values) {
      double z = (value - mean) / deviation;
      skewness += z * z * z / n;
    }
    double student =
        new TDistribution(null, n - 1).inverseCumulativeProbability(1 - ERROR_RATE / 2);
    // The first Edgeworth term of the t statistic: γ (2z² + 1) / (6 √n).
    double shift =
        SKEW_ALLOWANCE
            * skewness
            * (2 * NORMAL_QUANTILE * NORMAL_QUANTILE + 1)
            / (6 * Math.sqrt(n));
    double error = moments.standardError();
    return new Interval(
        mean,
        mean - (student + Math.max(0, -shift)) * error,
        mean + (student + Math.max(0, shift)) * error);
  }
}
