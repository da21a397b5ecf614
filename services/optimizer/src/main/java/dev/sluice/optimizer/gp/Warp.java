package dev.sluice.optimizer.gp;

import dev.sluice.optimizer.Moments;
import java.util.Arrays;

/**
 * Maps values to z = log(1 + (y − least) / c), standardized (a warp as in Snelson et al. 2004). A
 * small c tames a long upper tail, and a large one changes nothing.
 */
final class Warp {
  private final double magnitude;
  private final double least;
  private final double knee;
  private final double mean;
  private final double spread;
  private final double[] warped;
  private final double[] slopes;
  private final double logJacobian;

  /**
   * @param logKnee log(c / (lower quartile − least))
   */
  Warp(double[] values, double logKnee) {
    int n = values.length;
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    magnitude = Math.max(Double.MIN_NORMAL, Math.max(-sorted[0], sorted[n - 1]));
    least = sorted[0] / magnitude;
    int quartile = n / 4;
    while (quartile < n - 1 && sorted[quartile] == sorted[0]) {
      quartile++;
    }
    double gap = sorted[quartile] / magnitude - least;
    // Tied values have no density, and their likelihood would reward any warp without end.
    boolean tied = quartile > n / 4 + 1;
    knee = (gap > 0 ? Math.max(gap, 1e-200) : 1) * StrictMath.exp(tied ? 7 : logKnee);
    warped = new double[n];
    slopes = new double[n];
    for (int i = 0; i < n; i++) {
      double excess = (values[i] / magnitude - least) / knee;
      warped[i] = StrictMath.log1p(excess);
      slopes[i] = 1 / (1 + excess);
    }
    Moments moments = Moments.of(warped);
    mean = moments.mean();
    spread = moments.variance() > 0 ? Math.sqrt(moments.variance()) : 1e-3;
    logJacobian = -n * (mean + StrictMath.log(knee * spread));
    Arrays.setAll(warped, i -> (warped[i] - mean) / spread);
  }

  double warped(int index) {
    return warped[index];
  }

  /** dz/dy at a value, over that at the least value. */
  double slope(int index) {
    return slopes[index];
  }

  /** The same at any z. */
  double slopeAt(double z) {
    return Math.min(1, StrictMath.exp(-(mean + spread * z)));
  }

  /** Σ log dz/dy, up to a constant. */
  double logJacobian() {
    return logJacobian;
  }

  double toZ(double value) {
    double excess = (value / magnitude - least) / knee;
    return ((excess < 0 ? excess : StrictMath.log1p(excess)) - mean) / spread;
  }

  double zPerValue(double value) {
    return 1 / (spread * magnitude * (knee + Math.max(0, value / magnitude - least)));
  }

  /** The z of the mean of y, where z is normal: a log-normal mean lies above its median. */
  double ofMean(double z, double variance) {
    return z + spread * variance / 2;
  }

  double toValue(double z) {
    return magnitude * (least + knee * StrictMath.expm1(mean + spread * z));
  }

  /** dy/dz. */
  double valuePerZ(double z) {
    return magnitude * knee * spread * StrictMath.exp(mean + spread * z);
  }
}
