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

  /** A region of a few integers is narrower than that test would make it. */
  private static final double HIDDEN_BIAS_VARIANCE_ON_LATTICE = 1;

  /** A residual beyond four standard errors is no noise. */
  private static final double CLEAR_VARIANCE = 16;

  /** The design is sampled further out, where the noise may differ, so it counts for no more. */
  private static final double DESIGN_FREEDOM = 10;

  /** Until differences have been seen, they are taken to vary as one sample does. */
  private static final double CONTRAST_PRIOR_FREEDOM = 0.5;

  private final Surface surface;
  private final double[][] points;
  private final Moments[] samples;

  /** Each contrast's rival and base. Their rows follow those of the points. */
  private final double[][] rivals;

  private final double[][] bases;
  private final double[] residualWeights;
  private final DMatrixRMaj precision;
  private final double biasVariance;
  private final double noiseVariance;
  private final double shownBiasVariance;

  CorrectedSurface(
      Surface surface,
      int criterion,
      List<Observation> checks,
      List<SampleStore.Contrast> contrasts,
      ModelRegion region) {
    this.surface = surface;
    int count = checks.size();
    points = checks.stream().map(check -> region.local(check.x())).toArray(double[][]::new);
    samples =
        checks.stream()
            .map(check -> check.summary().criterion(criterion).values())
            .toArray(Moments[]::new);
    rivals = contrasts.stream().map(it -> region.local(it.rival().x())).toArray(double[][]::new);
    bases = contrasts.stream().map(it -> region.local(it.base().x())).toArray(double[][]::new);
    int rows = count + rivals.length;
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

    double[] residuals = new double[rows];
    double[] noise = new double[rows];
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
            Math.max(
                surface.misfitVariance(),
                (region.isCoarseLattice() ? HIDDEN_BIAS_VARIANCE_ON_LATTICE : HIDDEN_BIAS_VARIANCE)
                    * surface.levelVariance()),
            weights > 0 ? unexplained / weights : 0);

    shownBiasVariance = weights > 0 ? shown / weights : 0;

    Moments[] differences =
        contrasts.stream()
            .map(it -> it.rival().summary().criterion(criterion).differences())
            .toArray(Moments[]::new);
    double pooled =
        (noiseVariance * CONTRAST_PRIOR_FREEDOM
                + Arrays.stream(differences).mapToDouble(Moments::squares).sum())
            / (CONTRAST_PRIOR_FREEDOM
                + Arrays.stream(differences).mapToDouble(it -> (double) it.count() - 1).sum());
    for (int i = 0; i < rivals.length; i++) {
      double n = (double) differences[i].count();
      residuals[count + i] =
          differences[i].mean() - surface.value(rivals[i]) + surface.value(bases[i]);
      noise[count + i] =
          (differences[i].squares() + DESIGN_FREEDOM * pooled) / (n - 1 + DESIGN_FREEDOM) / n;
    }

    precision = new DMatrixRMaj(rows, rows);
    for (int i = 0; i < rows; i++) {
      double[] row =
          i < count ? covariances(points[i]) : covariances(rivals[i - count], bases[i - count]);
      for (int j = 0; j <= i; j++) {
        precision.set(j, i, row[j]);
        precision.set(i, j, i == j ? row[j] * (1 + 1e-8) + noise[i] : row[j]);
      }
    }
    if (rows > 0 && !(biasVariance > 0 && CommonOps_DDRM.invertSPD(precision, precision))) {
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
    for (int i = 0; i < points.length; i++) {
      if (noiseVariance == 0 && Arrays.equals(points[i], u)) {
        return new Prediction(samples[i].mean(), 0);
      }
    }
    double[] covariances = covariances(u);
    double variance = covariance(u, u) - Vectors.dot(covariances, timesPrecision(covariances));
    return new Prediction(
        surface.value(u) + Vectors.dot(covariances, residualWeights),
        Math.sqrt(Math.max(0, variance)));
  }

  /** The standard error of the prediction at {@code u} minus that at {@code base}. */
  double differenceError(double[] u, double[] base) {
    double[] covariances = covariances(u, base);
    double prior = covariance(u, u) + covariance(base, base) - 2 * covariance(u, base);
    return Math.sqrt(Math.max(0, prior - Vectors.dot(covariances, timesPrecision(covariances))));
  }

  /** Of the value at {@code u} with each row. */
  private double[] covariances(double[] u) {
    double[] covariances = new double[points.length + rivals.length];
    for (int i = 0; i < points.length; i++) {
      covariances[i] = covariance(points[i], u);
    }
    for (int i = 0; i < rivals.length; i++) {
      covariances[points.length + i] = covariance(rivals[i], u) - covariance(bases[i], u);
    }
    return covariances;
  }

  private double[] covariances(double[] u, double[] base) {
    double[] covariances = covariances(u);
    Vectors.addScaled(covariances, -1, covariances(base), 0);
    return covariances;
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
