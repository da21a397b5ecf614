package dev.sluice.optimizer.cma;

import java.util.Arrays;

/** The little vector arithmetic that CMA-ES needs. */
final class VectorMath {
  private VectorMath() {}

  static double[] filled(int length, double value) {
    double[] vector = new double[length];
    Arrays.fill(vector, value);
    return vector;
  }

  static double squaredNorm(double[] vector) {
    double sum = 0;
    for (double each : vector) {
      sum += each * each;
    }
    return sum;
  }

  /** In place: target = keep · target + weight · added. */
  static void blend(double[] target, double keep, double weight, double[] added) {
    for (int i = 0; i < target.length; i++) {
      target[i] = keep * target[i] + weight * added[i];
    }
  }

  static void scale(double[] target, double factor) {
    for (int i = 0; i < target.length; i++) {
      target[i] *= factor;
    }
  }

  /** The sum over as many of the vectors as there are weights. */
  static double[] weightedSum(double[] weights, double[][] vectors) {
    double[] sum = new double[vectors[0].length];
    for (int k = 0; k < weights.length; k++) {
      blend(sum, 1, weights[k], vectors[k]);
    }
    return sum;
  }
}
