package dev.sluice.optimizer.gp;

import java.util.Arrays;

/**
 * The prior covariance: Matérn 5/2 with a length per axis (Rasmussen and Williams 2006, equation
 * 4.17). Axes that earlier evaluations never varied have a second such term, of their own: their
 * effect may be large although little is left to learn on the others (Duvenaud et al. 2011).
 */
final class Kernel {
  /** The variance of the function's level, in standardized values. */
  private static final double LEVEL = 4;

  private final boolean[] unordered;
  private final double[] weights;
  private final double signal;
  private final int[] added;
  private final double addedSignal;
  private final double addedWeight;

  Kernel(double[] hyper, boolean[] unordered, int[] added) {
    this.added = added;
    int last = hyper.length - 1;
    addedSignal = added.length == 0 ? 0 : StrictMath.exp(2 * hyper[last - 1]);
    addedWeight = added.length == 0 ? 0 : 5 * StrictMath.exp(-2 * hyper[last]);
    this.unordered = unordered;
    weights = new double[unordered.length];
    double shared = hyper[Hyperparameter.LENGTH.index()];
    Arrays.setAll(
        weights, k -> 5 * StrictMath.exp(-2 * (shared + hyper[Hyperparameter.FIRST_AXIS + k])));
    signal = Hyperparameter.SIGNAL.variance(hyper);
  }

  double variance() {
    return LEVEL + signal + addedSignal;
  }

  double between(double[] u, double[] v) {
    double r = distance(u, v);
    double covariance = LEVEL + signal * (1 + r + r * r / 3) * StrictMath.exp(-r);
    return added.length == 0 ? covariance : covariance + addedTerm(addedDistance(u, v));
  }

  /** Adds factor × ∂k(u, v)/∂u. */
  void addSlope(double[] sum, double factor, double[] u, double[] v) {
    double r = distance(u, v);
    double pull = factor * steepness(r, StrictMath.exp(-r));
    for (int k = 0; k < u.length; k++) {
      sum[k] -= unordered[k] ? 0 : pull * weights[k] * (u[k] - v[k]);
    }
    if (added.length > 0) {
      double addedPull = factor * addedSteepness(addedDistance(u, v)) * addedWeight;
      for (int k : added) {
        sum[k] -= unordered[k] ? 0 : addedPull * (u[k] - v[k]);
      }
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
    if (added.length > 0) {
      double q = addedDistance(u, v);
      sum[sum.length - 2] += 2 * factor * addedTerm(q);
      sum[sum.length - 1] += factor * addedSteepness(q) * q * q;
    }
  }

  private double addedTerm(double r) {
    return addedSignal * (1 + r + r * r / 3) * StrictMath.exp(-r);
  }

  private double addedSteepness(double r) {
    return addedSignal * (1 + r) * StrictMath.exp(-r) / 3;
  }

  private double addedDistance(double[] u, double[] v) {
    double squares = 0;
    for (int k : added) {
      squares += squaredGap(u, v, k);
    }
    return Math.sqrt(addedWeight * squares);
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
