package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.auto.Row.Place;
import java.util.Arrays;
import java.util.List;

/**
 * How the variance about the model depends on a row's place. It is a sum of noise, which may grow
 * with the radius and which replicates average out, and of what the model misses, which they do
 * not.
 */
final class Scatter {
  /** Far below what rounding leaves of values in units of their spread. */
  static final double LEAST_VARIANCE = 1e-20;

  private static final double[] FIRST_SHARES = {0.6, 0.1, 0.1, 0.1, 0.1, 0.5};
  private static final int ITERATIONS = 12;

  /** No row counts as this much more exact than a row on the rim; a few could be so by luck. */
  private static final double LEAST_SHARE = 0.02;

  /** What an outlier counts as, in variances. Its inverse is the share of them that is borne. */
  private static final double OUTLIER_WORTH = 5;

  private final double[] sizes = new double[FIRST_SHARES.length];
  private final boolean byHeight;

  /**
   * Maximum likelihood, by multiplicative updates that keep each source's size positive.
   *
   * @param squares each place's squared residual
   * @param outlier the squared residual, in variances, above which a row is an outlier
   * @param byHeight whether a pair's own mean value is a source too
   */
  Scatter(List<Place> places, double[] squares, double outlier, boolean byHeight) {
    this.byHeight = byHeight;
    double[][] sources =
        places.stream()
            .map(place -> sources(place.radius(), place.replicates(), place.height()))
            .toArray(double[][]::new);
    double[] weights = places.stream().mapToDouble(Place::weight).toArray();
    for (int r = 0; r < sources.length; r++) {
      Vectors.addScaled(sizes, weights[r], sources[r], 0);
    }
    double total = Vectors.dot(weights, squares);
    Arrays.setAll(sizes, s -> sizes[s] > 0 ? FIRST_SHARES[s] * total / sizes[s] : 0);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double[] seen = new double[sizes.length];
      double[] expected = new double[sizes.length];
      for (int r = 0; r < sources.length; r++) {
        double precision = 1 / (Vectors.dot(sizes, sources[r]) + LEAST_VARIANCE);
        double surprise = squares[r] * precision;
        Vectors.addScaled(
            seen,
            weights[r] * precision * (surprise > outlier ? OUTLIER_WORTH : surprise),
            sources[r],
            0);
        Vectors.addScaled(expected, weights[r] * precision, sources[r], 0);
      }
      Arrays.setAll(sizes, s -> expected[s] > 0 ? sizes[s] * seen[s] / expected[s] : 0);
    }
  }

  double variance(Place place) {
    return variance(place.radius(), place.replicates(), place.height());
  }

  double variance(double radius, long replicates) {
    return variance(radius, replicates, 0);
  }

  private double variance(double radius, long replicates, double height) {
    double least = LEAST_SHARE * Vectors.dot(sizes, sources(1, replicates, 0));
    return Math.max(Vectors.dot(sizes, sources(radius, replicates, height)), least)
        + LEAST_VARIANCE;
  }

  /** Noise that is constant, on the inputs or in proportion; ripples; smooth misfit; walls. */
  private double[] sources(double radius, long replicates, double height) {
    double share = 1 / (double) replicates;
    double square = radius * radius;
    double fourth = square * square;
    return new double[] {
      share,
      share * square,
      share * fourth,
      square / (square + 0.01),
      fourth * fourth,
      byHeight ? height * height : 0
    };
  }
}
