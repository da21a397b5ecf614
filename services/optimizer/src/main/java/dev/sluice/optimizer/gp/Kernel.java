package dev.sluice.optimizer.gp;

import java.util.Arrays;

/**
 * The prior covariance: Matérn 5/2 with a length per axis (Rasmussen and Williams 2006, equation
 * 4.17).
 */
final class Kernel {
  /** The variance of the function's level, in standardized values. */
  private static final double LEVEL = 4;

  private final boolean[] unordered;
  private final double[] weights;
  private final double signal;

  Kernel(double[] hyper, boolean[] unordered) {
    this.unordered = unordered;
    weights = new double[unordered.length];
    double shared = hyper[Hyperparameter.LENGTH.index()];
    Arrays.setAll(
        weights, k -> 5 * StrictMath.exp(-2 * (shared + hyper[Hyperparameter.FIRST_AXIS + k])));
    signal = Hyperparameter.SIGNAL.variance(hyper);
  }

  double variance() {
    return LEVEL + signal;
  }

  double between(double[] u, double[] v) {
    double r = distance(u, v);
    return LEVEL + signal * (1 + r + r * r / 3) * StrictMath.exp(-r);
  }

  /** Adds factor × ∂k(u, v)/∂u. */
  void addSlope(double[] sum, double factor, double[] u, double[] v) {
    double r = distance(u, v);
    double pull = factor * steepness(r, StrictMath.exp(-r));
    for (int k = 0; k < u.length; k++) {
      sum[k] -= unordered[k] ? 0 : pull * weights[k] * (u[k] - v[k]);
    }
  }

  /** Adds factor × ∂k(u, v)/∂hyperparameters. */
  void addGradient(double[] sum, double factor, double[] u, double[] v) {
    double r = distance(u, v);
    double decay = StrictMath.exp(-r);
    double pull = factor * steepness(r, decay);
    for (int k = 0; k < u.length; k++) {
      sum[Hyperparameter.FIRST_AXIS + k] += pull * weights[k] * squaredGap(u, v, k);
    }
    sum[Hyperparameter.LENGTH.index()] += pull * r * r;
    sum[Hyperparameter.SIGNAL.index()] += 2 * factor * signal * (1 + r + r * r / 3) * decay;
  }

  /** −(∂k/∂r) / r. */
  private double steepness(double r, double decay) {

    return signal * (1 + r) * decay / 3;
  }

  /** √5 times the distance in lengths. */
  private double distance(double[] u, double[] v) {
    double squares = 0;
    for (int k = 0; k < u.length; k++) {
      squares += weights[k] * squaredGap(u, v, k);
    }
    return Math.sqrt(squares);
  }

  /** Any two unordered choices lie as far apart as two typical points do on another axis. */
  private double squaredGap(double[] u, double[] v, int axis) {
    double gap = u[axis] - v[axis];
    return unordered[axis] && gap != 0 ? Tuning.CHOICE_GAP : gap * gap;
  }
}
