package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The ellipsoid that is being sampled. In its coordinates z the ellipsoid is the sphere on which
 * the mean of z² is 1, and that mean's root is called a point's radius.
 */
final class Frame implements Persistent {
  /** The share of an axis's variance that stays its own, so that the factor exists. */
  private static final double ROUNDING = 1e-13;

  private double[] centre;
  private double[][] factor;

  Frame(double[] centre, double[][] covariance) {
    this.centre = centre;
    int d = centre.length;
    factor = new double[d][d];
    for (int i = 0; i < d; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = covariance[i][j] - Vectors.dot(factor[i], factor[j]);
        factor[i][j] =
            j < i ? rest / factor[j][j] : Math.sqrt(Math.max(rest, ROUNDING * covariance[i][i]));
      }
    }
  }

  static Frame round(double[] centre, double radius) {
    double[][] covariance = new double[centre.length][centre.length];
    for (int i = 0; i < centre.length; i++) {
      covariance[i][i] = radius * radius;
    }
    return new Frame(centre, covariance);
  }

  int dimension() {
    return centre.length;
  }

  double[] centre() {
    return centre;
  }

  /** The standard deviation along one axis. */
  double width(int axis) {
    return Math.sqrt(Vectors.dot(factor[axis], factor[axis]));
  }

  double meanWidth() {
    return IntStream.range(0, centre.length).mapToDouble(this::width).average().orElseThrow();
  }

  /** The offset from the centre that z stands for. */
  double[] offset(double[] z) {
    return Vectors.times(factor, z);
  }

  double[] coordinates(double[] x) {
    double[] z = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double rest = x[i] - centre[i];
      for (int j = 0; j < i; j++) {
        rest -= factor[i][j] * z[j];
      }
      z[i] = rest / factor[i][i];
    }
    return z;
  }

  double radius(double[] x) {
    return Math.sqrt(Vectors.meanSquare(coordinates(x)));
  }

  /** The covariance, in the study's coordinates, of these variances along orthogonal axes in z. */
  double[][] covariance(double[][] axes, IntToDoubleFunction variance) {
    double[][] covariance = new double[centre.length][centre.length];
    for (int k = 0; k < axes.length; k++) {
      Vectors.addOuter(covariance, variance.applyAsDouble(k), offset(axes[k]));
    }
    return covariance;
  }

  /** The covariance of this ellipsoid, enlarged by a factor. */
  double[][] covariance(double scale) {
    return Arrays.stream(factor)
        .map(row -> Vectors.scaled(scale * scale, Vectors.times(factor, row)))
        .toArray(double[][]::new);
  }

  @Override
  public void persist(Archive archive) {
    centre = archive.vector(centre);
    factor = archive.matrix(factor);
  }
}
