package dev.sluice.optimizer.cma;

import java.util.Arrays;

/**
 * The weights and learning rates for one population size, from Table 1 of Hansen's tutorial.
 *
 * @param weights by rank; those of the parents are positive and sum to 1
 */
record Rates(
    double[] weights,
    double weightSum,
    int parents,
    double sigmaPath,
    double damping,
    double covariancePath,
    double rankOne,
    double rankMu) {

  static Rates of(int dimension, int population, Cma.Settings settings) {
    double d = dimension;
    int parents = population / 2;
    double[] weights = new double[population];
    Arrays.setAll(weights, k -> StrictMath.log((population + 1) / (2.0 * (k + 1))));
    double[] positive = Arrays.copyOf(weights, parents);
    double[] negative = Arrays.copyOfRange(weights, parents, population);
    double mass = mass(positive);
    double rankOne = 2 / ((d + 1.3) * (d + 1.3) + mass);
    double rankMu = 2 * (0.25 + mass + 1 / mass - 2) / ((d + 2) * (d + 2) + mass);
    double covariancePath = (4 + mass / d) / (d + 4 + 2 * mass / d);
    if (settings.diagonal()) {
      // Ros and Hansen (2008): d entries are learnt faster than d².
      rankOne *= (d + 2) / 3;
      rankMu *= (d + 2) / 3;
    }
    rankMu = Math.min(1 - rankOne, rankMu);
    double negativeSum =
        Math.min(
            Math.min(1 + rankOne / rankMu, 1 + 2 * mass(negative) / (mass + 2)),
            (1 - rankOne - rankMu) / (d * rankMu));
    double up = 1 / Arrays.stream(positive).sum();
    double down = settings.active() ? -negativeSum / Arrays.stream(negative).sum() : 0;
    Arrays.setAll(weights, k -> weights[k] * (k < parents ? up : down));
    double sigmaPath = (mass + 2) / (d + mass + 5);
    double damping = 1 + 2 * Math.max(0, Math.sqrt((mass - 1) / (d + 1)) - 1) + sigmaPath;
    // With a place for the evolution path, as the update has: a compensated sum can tell.
    double weightSum = Arrays.stream(Arrays.copyOf(weights, population + 1)).sum();
    return new Rates(
        weights, weightSum, parents, sigmaPath, damping, covariancePath, rankOne, rankMu);
  }

  private static double mass(double[] weights) {
    double sum = Arrays.stream(weights).sum();
    return sum * sum / VectorMath.squaredNorm(weights);
  }
}
