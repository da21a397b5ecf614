package dev.sluice.optimizer.cma;

import dev.sluice.optimizer.state.Archive;
import java.util.Arrays;

/** The model of Ros and Hansen (2008), whose cost is linear in the dimension. */
final class DiagonalCovariance implements Covariance {
  private double[] variances;

  DiagonalCovariance(int dimension) {
    variances = VectorMath.filled(dimension, 1);
  }

  @Override
  public double[] colour(double[] z) {
    double[] y = new double[z.length];
    for (int i = 0; i < y.length; i++) {
      y[i] = z[i] * Math.sqrt(variances[i]);
    }
    return y;
  }

  @Override
  public double[] whiten(double[] y) {
    double[] z = new double[y.length];
    for (int i = 0; i < z.length; i++) {
      z[i] = y[i] / Math.sqrt(variances[i]);
    }
    return z;
  }

  @Override
  public double variance(int axis) {
    return variances[axis];
  }

  @Override
  public double largestEigenvalue() {
    return Arrays.stream(variances).max().orElseThrow();
  }

  @Override
  public double smallestEigenvalue() {
    return Arrays.stream(variances).min().orElseThrow();
  }

  @Override
  public double[] entries(double identity, double[] weights, double[][] vectors) {
    double[] sum = VectorMath.filled(variances.length, identity);
    for (int k = 0; k < weights.length; k++) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] += weights[k] * vectors[k][i] * vectors[k][i];
      }
    }
    return sum;
  }

  @Override
  public void update(double keep, double[] weights, double[][] steps) {
    double least = largestEigenvalue() / MAX_CONDITION;
    VectorMath.blend(variances, keep, 1, entries(0, weights, steps));
    Arrays.setAll(variances, i -> Math.max(least, variances[i]));
  }

  @Override
  public void scale(double factor) {
    VectorMath.scale(variances, factor);
  }

  @Override
  public void persist(Archive archive) {
    variances = archive.vector(variances);
  }
}
