package dev.sluice.optimizer.gp;

import dev.sluice.optimizer.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A Gaussian process given its data (Rasmussen and Williams 2006, algorithm 2.1), in warped values.
 */
final class Posterior {
  /**
   * The belief about the function at one point.
   *
   * @param whitened L⁻¹ k(X, x)
   */
  record Belief(double[] site, double mean, double variance, double[] whitened) {}

  final TrainingSet data;
  final Warp warp;
  private final double[] hyper;
  private final Kernel kernel;
  private final double additiveNoise;
  private final double relativeNoise;
  private final double seedOffset;
  private final List<double[]> sites;
  private final Cholesky factor;
  private final double[] residuals;
  private final double[] weights;

  Posterior(TrainingSet data, double[] hyper) {
    this.data = data;
    this.hyper = hyper.clone();
    warp = new Warp(data.values, hyper[Hyperparameter.WARP.index()]);
    kernel = new Kernel(hyper, data.geometry.unordered, data.addedAxes());
    additiveNoise = Hyperparameter.ADDITIVE_NOISE.variance(hyper);
    relativeNoise = Hyperparameter.RELATIVE_NOISE.variance(hyper);
    seedOffset = data.sharesSeeds ? Hyperparameter.SEED_OFFSET.variance(hyper) : 0;
    sites = new ArrayList<>(Arrays.asList(data.sites));
    factor = new Cholesky();
    residuals = new double[data.size()];
    for (int i = 0; i < residuals.length; i++) {
      double[] row = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        row[j] = kernel.between(data.sites[i], data.sites[j]) + sharedNoise(warp, i, j);
      }
      row[i] += noise(warp.slope(i)) / data.counts[i];
      factor.add(row);
      residuals[i] = warp.warped(i) - priorMean(warp, data.guided[i]);
    }
    weights = factor.solve(residuals);
  }

  /**
   * Narrows the variances as samples at x will, and leaves the mean as it is (Ginsbourger et al.
   * 2010, the kriging believer). Earlier beliefs are void afterwards.
   */
  void expect(double[] x, long replicates) {
    double[] site = data.site(x);
    sites.add(site);
    double[] row = covariances(site);
    row[row.length - 1] += noiseAt(mean(x, row)) / (double) replicates;
    factor.add(row);
  }

  Belief at(double[] x) {
    double[] site = data.site(x);
    double[] covariances = covariances(site);
    double[] whitened = factor.solveLower(covariances);
    double prior = kernel.variance();
    double variance = prior - Cholesky.dot(whitened, whitened, whitened.length);
    return new Belief(site, mean(x, covariances), Math.max(variance, 1e-14 * prior), whitened);
  }

  double mean(double[] x) {
    return mean(x, covariances(data.site(x)));
  }

  /** The mean's gradient. */
  double[] slope(double[] x) {
    double[] site = data.site(x);
    double[] slope = new double[x.length];
    Posterior guide = data.guide;
    if (guide != null) {
      double z = guide.mean(x);
      double scale = guide.warp.valuePerZ(z) * warp.zPerValue(guide.warp.toValue(z));
      Vectors.addScaled(slope, scale * data.unit, guide.slope(x), 0);
    }
    for (int i = 0; i < weights.length; i++) {
      kernel.addSlope(slope, weights[i], site, data.sites[i]);
    }
    return Vectors.scaled(1 / data.unit, slope);
  }

  double covariance(Belief a, Belief b) {
    return kernel.between(a.site, b.site) - Cholesky.dot(a.whitened, b.whitened, a.whitened.length);
  }

  double sdOfDifference(Belief a, Belief b) {
    return Math.sqrt(Math.max(1e-30, a.variance + b.variance - 2 * covariance(a, b)));
  }

  /** The variance of one sample around z, without the part that a shared seed cancels. */
  double noiseAt(double z) {
    return noise(warp.slopeAt(z));
  }

  /** The whole variance of one sample around z. */
  double totalNoiseAt(double z) {
    double slope = warp.slopeAt(z);
    return noise(slope) + seedOffset * slope * slope;
  }

  /** The z of the unwarped value's mean. */
  double expected(Belief belief) {
    return warp.ofMean(belief.mean, belief.variance + relativeNoise);
  }

  /** log p(values | hyperparameters), up to a constant (equation 5.8, with the warp's Jacobian). */
  double logLikelihood() {
    return warp.logJacobian() - (Vectors.dot(residuals, weights) + factor.logDeterminant()) / 2;
  }

  /** Its gradient: ½ tr((α αᵀ − K⁻¹) ∂K) (equation 5.9), and a difference quotient for the warp. */
  double[] likelihoodGradient() {
    double step = 1e-4;
    Warp moved = new Warp(data.values, hyper[Hyperparameter.WARP.index()] + step);
    double byWarp = moved.logJacobian() - warp.logJacobian();
    double[][] inverse = factor.inverse();
    double[] gradient = new double[hyper.length];
    for (int i = 0; i < weights.length; i++) {
      for (int j = 0; j <= i; j++) {
        double share = (weights[i] * weights[j] - inverse[i][j]) * (i == j ? 0.5 : 1);
        kernel.addGradient(gradient, share, data.sites[i], data.sites[j]);
        double shared = sharedNoise(warp, i, j);
        gradient[Hyperparameter.SEED_OFFSET.index()] += 2 * share * shared;
        byWarp += share * (sharedNoise(moved, i, j) - shared);
      }
      double share = (weights[i] * weights[i] - inverse[i][i]) / 2 / data.counts[i];
      double slope = warp.slope(i);
      gradient[Hyperparameter.ADDITIVE_NOISE.index()] += 2 * share * additiveNoise * slope * slope;
      gradient[Hyperparameter.RELATIVE_NOISE.index()] += 2 * share * relativeNoise;
      byWarp += share * (noise(moved.slope(i)) - noise(slope));
      byWarp -= weights[i] * (moved.warped(i) - priorMean(moved, data.guided[i]) - residuals[i]);
    }
    gradient[Hyperparameter.WARP.index()] = byWarp / step;
    return gradient;
  }

  private double noise(double slope) {
    return additiveNoise * slope * slope + relativeNoise;
  }

  private double sharedNoise(Warp by, int i, int j) {
    return data.seeds[i] == data.seeds[j]
        ? seedOffset * by.slope(i) * by.slope(j) / data.counts[i]
        : 0;
  }

  private double[] covariances(double[] site) {
    double[] covariances = new double[sites.size()];
    for (int i = 0; i < covariances.length; i++) {
      covariances[i] = kernel.between(site, sites.get(i));
    }
    return covariances;
  }

  private double mean(double[] x, double[] covariances) {
    return priorMean(warp, data.guess(x)) + Cholesky.dot(weights, covariances, weights.length);
  }

  private double priorMean(Warp by, double guess) {
    return data.guide == null ? 0 : by.toZ(guess);
  }
}
