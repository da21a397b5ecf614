package dev.sluice.optimizer.gp;

import dev.sluice.optimizer.Vectors;
import java.util.Arrays;

/** The prior covariance: Matérn 5/2 with a length per axis, plus a random quadratic. */
final class Kernel {
  /** The variance of the function's level, in standardized values. */
  private static final double LEVEL = 4;

  private final int dimension;
  private final double[] weights;
  private final double signal;
  private final double linear;
  private final double squares;
  private final double products;
  private final double bowl;

  Kernel(double[] hyper) {
    dimension = hyper.length - Hyperparameter.FIRST_AXIS;
    weights = new double[dimension];
    double shared = hyper[Hyperparameter.LENGTH.index()];
    Arrays.setAll(
        weights, k -> 5 * StrictMath.exp(-2 * (shared + hyper[Hyperparameter.FIRST_AXIS + k])));
    signal = Hyperparameter.SIGNAL.variance(hyper);
    linear = Hyperparameter.LINEAR.variance(hyper) / dimension;
    squares = Hyperparameter.SQUARES.variance(hyper) / (3 * dimension);
    products = Hyperparameter.PRODUCTS.variance(hyper) / dimension / dimension;
    bowl = Hyperparameter.BOWL.variance(hyper) / dimension / dimension;
  }

  /** The prior mean rises away from the best points, so the unknown does not look inviting. */
  static double priorMean(Site at) {
    return Tuning.BOWL * at.squaredNorm() / at.u().length;
  }

  double between(Site a, Site b) {
    double[] u = a.u();
    double[] v = b.u();
    double distance = 0;
    double dot = 0;
    double squaredDot = 0;
    for (int k = 0; k < u.length; k++) {
      double difference = u[k] - v[k];
      double product = u[k] * v[k];
      distance += weights[k] * difference * difference;
      dot += product;
      squaredDot += product * product;
    }
    double r = Math.sqrt(distance);
    return signal * (1 + r + distance / 3) * StrictMath.exp(-r)
        + LEVEL
        + (linear + products * dot) * dot
        + squares * squaredDot
        + bowl * a.squaredNorm() * b.squaredNorm();
  }

  /** Adds factor × ∂k(a, b)/∂a. */
  void addSlope(double[] sum, double factor, Site a, Site b) {
    double[] u = a.u();
    double[] v = b.u();
    double r = Math.sqrt(distance(u, v));
    double decay = -signal * (1 + r) * StrictMath.exp(-r) / 3;
    double along = linear + 2 * products * Vectors.dot(u, v);
    for (int k = 0; k < u.length; k++) {
      sum[k] +=
          factor
              * (decay * weights[k] * (u[k] - v[k])
                  + along * v[k]
                  + 2 * u[k] * (squares * v[k] * v[k] + bowl * b.squaredNorm()));
    }
  }

  /** Adds factor × ∂k(a, b)/∂hyperparameters. */
  void addGradient(double[] sum, double factor, Site a, Site b) {
    double[] u = a.u();
    double[] v = b.u();
    double distance = distance(u, v);
    double r = Math.sqrt(distance);
    double decay = factor * signal * StrictMath.exp(-r);
    double perDistance = decay * (1 + r) / 3;
    double dot = 0;
    double squaredDot = 0;
    for (int k = 0; k < u.length; k++) {
      double difference = u[k] - v[k];
      double product = u[k] * v[k];
      sum[Hyperparameter.FIRST_AXIS + k] += perDistance * weights[k] * difference * difference;
      dot += product;
      squaredDot += product * product;
    }
    sum[Hyperparameter.LENGTH.index()] += perDistance * distance;
    sum[Hyperparameter.SIGNAL.index()] += 2 * decay * (1 + r + distance / 3);
    sum[Hyperparameter.LINEAR.index()] += 2 * factor * linear * dot;
    sum[Hyperparameter.SQUARES.index()] += 2 * factor * squares * squaredDot;
    sum[Hyperparameter.PRODUCTS.index()] += 2 * factor * products * dot * dot;
    sum[Hyperparameter.BOWL.index()] += 2 * factor * bowl * a.squaredNorm() * b.squaredNorm();
  }

  private double distance(double[] u, double[] v) {
    double distance = 0;
    for (int k = 0; k < u.length; k++) {
      distance += weights[k] * (u[k] - v[k]) * (u[k] - v[k]);
    }
    return distance;
  }
}
