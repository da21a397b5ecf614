package dev.sluice.optimizer;

import java.util.Arrays;

/** Arithmetic on plain arrays. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  public static double meanSquare(double[] a) {
    return dot(a, a) / a.length;
  }

  /** A new vector, a + factor × b. */
  public static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = a.clone();
    addScaled(sum, factor, b, 0);
    return sum;
  }

  public static double[] scaled(double factor, double[] a) {
    return plus(new double[a.length], factor, a);
  }

  public static double[] times(double[][] matrix, double[] vector) {
    double[] product = new double[matrix.length];
    Arrays.setAll(product, i -> dot(matrix[i], vector));
    return product;
  }

  public static void addScaled(double[] sum, double factor, double[] a, int from) {
    for (int i = from; i < sum.length; i++) {
      sum[i] += factor * a[i];
    }
  }

  public static void addScaled(
      double[] sum, double factorA, double[] a, double factorB, double[] b, int from) {
    for (int i = from; i < sum.length; i++) {
      sum[i] += factorA * a[i] + factorB * b[i];
    }
  }

  /** Adds factor × v vᵀ to a matrix. */
  public static void addOuter(double[][] matrix, double factor, double[] v) {
    for (int i = 0; i < v.length; i++) {
      addScaled(matrix[i], factor * v[i], v, 0);
    }
  }

  public static double clamp(double value, double low, double high) {
    return Math.max(low, Math.min(high, value));
  }
}
