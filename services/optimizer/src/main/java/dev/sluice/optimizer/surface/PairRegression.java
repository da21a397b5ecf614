package dev.sluice.optimizer.surface;

import dev.sluice.optimizer.CriterionSummary;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.surface.SampleStore.MirroredPair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Fits a quadratic to each criterion, from the pairs in and near a region. A pair gives two rows,
 * its mean and half its difference, which have a variance each: common seeds make the second far
 * more precise. The variances and the ridge come from MacKay 1992, "Bayesian interpolation", eq.
 * 4.8 and 4.10.
 */
final class PairRegression {
  private static final int ITERATIONS = 4;
  private static final double LEAST_WEIGHT = 0.02;
  private static final double LEAST_VARIANCE = 1e-14;
  private static final double JITTER = 1e-12;

  /** Keeps a group's prior variance off zero, as half a coefficient of the expected size would. */
  private static final double HYPERPRIOR_WEIGHT = 0.5;

  private static final double[] EXPECTED_SHARES = {1, 0.3, 0.1};

  private final List<MirroredPair> pairs = new ArrayList<>();
  private final double[] weights;
  private final double totalWeight;
  private final SurfacePolynomial form;
  private final Rows sums;
  private final Rows differences;

  PairRegression(SampleStore store, ModelRegion region) {
    List<Double> nearness = new ArrayList<>();
    for (MirroredPair pair : store.pairs()) {
      double weight = region.weight(pair.first().x()) * region.weight(pair.second().x());
      if (weight > LEAST_WEIGHT) {
        pairs.add(pair);
        nearness.add(weight);
      }
    }
    weights = nearness.stream().mapToDouble(Double::doubleValue).toArray();
    totalWeight = Arrays.stream(weights).reduce(0, Double::sum);
    form = SurfacePolynomial.forRows(region.centre().length, 2 * totalWeight);
    sums = new Rows(region, 1);
    differences = new Rows(region, -1);
  }

  boolean hasData() {
    return totalWeight >= 1;
  }

  Surface fit(int criterion) {
    int count = pairs.size();
    double[] means = new double[count];
    double[] halves = new double[count];
    double pureMean = 0;
    double pureHalf = 0;
    double pureFreedom = 0;
    double samples = 0;
    double level = 0;
    double anchor = pairs.get(0).first().summary().criterion(criterion).values().mean();
    for (int i = 0; i < count; i++) {
      Moments first = pairs.get(i).first().summary().criterion(criterion).values();
      CriterionSummary second = pairs.get(i).second().summary().criterion(criterion);
      means[i] = (first.mean() + second.values().mean()) / 2 - anchor;
      halves[i] = (second.values().mean() - first.mean()) / 2;
      long freedom = second.differences().count() - 1;
      if (freedom > 0) {
        double half = second.differences().variance() / 4;
        double both = (first.variance() + second.values().variance()) / 2;
        pureHalf += weights[i] * (double) freedom * half;
        pureMean += weights[i] * (double) freedom * Math.max(0, both - half);
        pureFreedom += weights[i] * (double) freedom;
      }
      samples += precision(i);
      level += precision(i) * means[i];
    }
    level /= samples;
    double spread = 0;
    for (int i = 0; i < count; i++) {
      means[i] -= level;
      spread += precision(i) * (means[i] * means[i] + halves[i] * halves[i]) / samples;
    }
    double scale = spread > 0 ? Math.sqrt(spread) : 1;
    double perReplicate = pureFreedom > 0 ? 1 / pureFreedom / scale / scale : 0;
    Target ofSums = new Target(sums, Vectors.scaled(1 / scale, means), pureMean * perReplicate);
    Target ofDifferences =
        new Target(differences, Vectors.scaled(1 / scale, halves), pureHalf * perReplicate);

    FittedTerms posterior = posterior(ofSums, ofDifferences);
    double[] coefficients = Vectors.scaled(scale, posterior.mean);
    coefficients[0] += anchor + level;
    double slopeVariance = 0;
    for (int i = 1; i <= form.dimension(); i++) {
      slopeVariance += posterior.covariance.get(i, i) / form.dimension();
    }
    return new Surface(
        form,
        coefficients,
        spread * posterior.covariance.get(0, 0),
        spread * slopeVariance,
        ofSums.residuals(spread, pureFreedom),
        ofDifferences.residuals(spread, pureFreedom),
        samples / totalWeight);
  }

  private record FittedTerms(double[] mean, DMatrixRMaj covariance) {}

  private FittedTerms posterior(Target ofSums, Target ofDifferences) {
    int size = form.size();
    int[] starts = form.groupStarts();
    double[] ridge = new double[size];
    ridge[0] = 1e-3;
    for (int group = 0; group < EXPECTED_SHARES.length; group++) {
      Arrays.fill(ridge, starts[group], starts[group + 1], 1 / expectedVariance(group));
    }
    FittedTerms posterior = new FittedTerms(new double[size], CommonOps_DDRM.identity(size));
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      DMatrixRMaj covariance = new DMatrixRMaj(size, size);
      CommonOps_DDRM.add(
          1 / ofSums.variance, sums.gram, 1 / ofDifferences.variance, differences.gram, covariance);
      for (int i = 0; i < size; i++) {
        covariance.set(i, i, covariance.get(i, i) * (1 + JITTER) + ridge[i]);
      }
      if (!CommonOps_DDRM.invertSPD(covariance, covariance)) {
        break;
      }
      double[] moments =
          Vectors.plus(
              Vectors.scaled(1 / ofSums.variance, ofSums.moments),
              1 / ofDifferences.variance,
              ofDifferences.moments);
      DMatrixRMaj mean = CommonOps_DDRM.mult(covariance, DMatrixRMaj.wrap(size, 1, moments), null);
      posterior = new FittedTerms(mean.data, covariance);
      ofSums.update(posterior);
      ofDifferences.update(posterior);
      for (int group = 0; group < EXPECTED_SHARES.length; group++) {
        double determined = HYPERPRIOR_WEIGHT;
        double squares = HYPERPRIOR_WEIGHT * expectedVariance(group);
        for (int i = starts[group]; i < starts[group + 1]; i++) {
          determined += Math.max(0, 1 - ridge[i] * covariance.get(i, i));
          squares += mean.get(i) * mean.get(i);
        }
        Arrays.fill(ridge, starts[group], starts[group + 1], determined / squares);
      }
    }
    return posterior;
  }

  private double expectedVariance(int group) {
    int[] starts = form.groupStarts();
    return EXPECTED_SHARES[group] / Math.max(1, starts[group + 1] - starts[group]);
  }

  private double precision(int pair) {
    return weights[pair] * (double) pairs.get(pair).replicates();
  }

  /** The terms of each pair's mean or half difference, which all criteria share. */
  private final class Rows {
    final double[][] terms = new double[pairs.size()][];
    final DMatrixRMaj gram;

    Rows(ModelRegion region, double sign) {
      int size = form.size();
      double[][] upper = new double[size][size];
      for (int i = 0; i < terms.length; i++) {
        double[] first = form.terms(region.local(pairs.get(i).first().x()));
        double[] second = form.terms(region.local(pairs.get(i).second().x()));
        terms[i] = Vectors.scaled(0.5, Vectors.plus(second, sign, first));
        for (int j = 0; j < size; j++) {
          Vectors.addScaled(upper[j], precision(i) * terms[i][j], terms[i], j);
        }
      }
      for (int j = 0; j < size; j++) {
        for (int k = 0; k < j; k++) {
          upper[j][k] = upper[k][j];
        }
      }
      gram = new DMatrixRMaj(upper);
    }
  }

  /** One criterion's values for one kind of row, scaled to a spread of 1. */
  private final class Target {
    final Rows rows;
    final double[] values;
    final double[] moments = new double[form.size()];
    final double pure;
    double variance;
    double total;
    double freedom;

    Target(Rows rows, double[] values, double pure) {
      this.rows = rows;
      this.values = values;
      this.pure = pure;
      variance = Math.max(pure, 0.1);
      for (int i = 0; i < values.length; i++) {
        Vectors.addScaled(moments, precision(i) * values[i], rows.terms[i], 0);
      }
    }

    void update(FittedTerms posterior) {
      double squares = 0;
      for (int i = 0; i < values.length; i++) {
        double residual = values[i] - Vectors.dot(rows.terms[i], posterior.mean);
        squares += precision(i) * residual * residual;
      }
      double determined = Vectors.dot(rows.gram.data, posterior.covariance.data) / variance;
      freedom = Math.max(0.5, totalWeight - determined);
      total = squares / freedom;
      variance = Math.max(LEAST_VARIANCE, Math.max(pure, total));
    }

    Surface.Residuals residuals(double spread, double pureFreedom) {
      return new Surface.Residuals(spread * total, freedom, spread * pure, pureFreedom);
    }
  }
}
