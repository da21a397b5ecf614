package dev.sluice.optimizer.surface;

import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Observation;
import dev.sluice.optimizer.Vectors;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A surface, corrected by what direct samples of proposed answers have shown. A quadratic is biased
 * wherever the truth is not one, and a limit is about the level itself. So the residuals are kriged
 * (Ankenman, Nelson and Staum 2010, "Stochastic kriging for simulation metamodeling", eq. 6 and 7).
 */
final class CorrectedSurface {
  /** A point's own variance counts once it has about this many samples: a rare event shows none. */
  private static final double POOLED_FREEDOM = 30;

  /** A bias of up to two standard errors escapes the test for lack of fit. */
  private static final double HIDDEN_BIAS_VARIANCE = 4;

  /** A residual beyond four standard errors is no noise. */
  private static final double CLEAR_VARIANCE = 16;

  /** The design is sampled further out, where the noise may differ, so it counts for no more. */
  private static final double DESIGN_FREEDOM = 10;

  private final Surface surface;
  private final double[][] points;
  private final Moments[] samples;
  private final double[] residualWeights;
  private final DMatrixRMaj precision;
  private final double biasVariance;
  private final double noiseVariance;
  private final double shownBiasVariance;

  CorrectedSurface(Surface surface, int criterion, List<Observation> checks, ModelRegion region) {
    this.surface = surface;
    int count = checks.size();
    points = checks.stream().map(check -> region.local(check.x())).toArray(double[][]::new);
    samples =
        checks.stream()
            .map(check -> check.summary().criterion(criterion).values())
            .toArray(Moments[]::new);
    double freedom = Vectors.clamp(surface.sums().pureFreedom(), 1, DESIGN_FREEDOM);
    double squares = freedom * surface.noiseVariance();
    boolean varies = surface.sums().pure() + surface.differences().pure() > 0;
    for (int i = 0; i < count; i++) {
      double weight = correlation(points[i], new double[points[i].length]);
      squares += weight * samples[i].squares();
      freedom += weight * (double) (samples[i].count() - 1);
      varies |= samples[i].squares() > 0;
    }
    noiseVariance = varies || count == 0 ? squares / freedom : 0;

    double[] residuals = new double[count];
    double[] noise = new double[count];
    double unexplained = 0;
    double weights = 0;
    double shown = 0;
    for (int i = 0; i < count; i++) {
      double n = (double) samples[i].count();
      residuals[i] = samples[i].mean() - surface.value(points[i]);
      noise[i] =
          (samples[i].squares() + POOLED_FREEDOM * noiseVariance) / (n - 1 + POOLED_FREEDOM) / n;
      double weight = n * correlation(points[i], new double[points[i].length]);
      unexplained += weight * (residuals[i] * residuals[i] - noise[i]);
      shown +=
          weight
              * Math.max(
                  0,
                  residuals[i] * residuals[i]
                      - CLEAR_VARIANCE * (noise[i] + surface.levelVariance()));
      weights += weight;
    }
    biasVariance =
        Math.max(
            Math.max(surface.misfitVariance(), HIDDEN_BIAS_VARIANCE * surface.levelVariance()),
            weights > 0 ? unexplained / weights : 0);

    shownBiasVariance = weights > 0 ? shown / weights : 0;

    precision = new DMatrixRMaj(count, count);
    for (int i = 0; i < count; i++) {
      for (int j = 0; j <= i; j++) {
        double covariance = covariance(points[i], points[j]);
        precision.set(j, i, covariance);
        precision.set(i, j, i == j ? covariance * (1 + 1e-8) + noise[i] : covariance);
      }
    }
    if (count > 0 && !(biasVariance > 0 && CommonOps_DDRM.invertSPD(precision, precision))) {
      precision.zero();
    }
    residualWeights = timesPrecision(residuals);
  }

  Surface surface() {
    return surface;
  }

  /** The part of the checks' mean squared residual that noise cannot explain. */
  double shownBiasVariance() {
    return shownBiasVariance;
  }

  /** The standard deviation of one sample near the centre. */
  double noise() {
    return Math.sqrt(noiseVariance);
  }

  Prediction at(double[] u) {
    double[] covariances = new double[points.length];
    for (int i = 0; i < points.length; i++) {
      if (noiseVariance == 0 && Arrays.equals(points[i], u)) {
        return new Prediction(samples[i].mean(), 0);
      }
      covariances[i] = covariance(points[i], u);
    }
    double variance = covariance(u, u) - Vectors.dot(covariances, timesPrecision(covariances));
    return new Prediction(
        surface.value(u) + Vectors.dot(covariances, residualWeights),
        Math.sqrt(Math.max(0, variance)));
  }

  private double[] timesPrecision(double[] vector) {
    double[] product = new double[vector.length];
    for (int i = 0; i < vector.length; i++) {
      for (int j = 0; j < vector.length; j++) {
        product[i] += precision.unsafe_get(i, j) * vector[j];
      }
    }
    return product;
  }

  private double covariance(double[] a, double[] b) {
    return surface.levelVariance()
        + surface.slopeVariance() * Vectors.dot(a, b)
        + biasVariance * correlation(a, b);
  }

  /** Falls to 1/e at about the distance of a design point from the centre. */
  static double correlation(double[] a, double[] b) {
    double squares = 0;
    for (int i = 0; i < a.length; i++) {
      squares += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return StrictMath.exp(-squares / Math.max(1, a.length / 3.0));
  }
}
