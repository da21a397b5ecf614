package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.auto.Row.Place;
import java.util.List;

/**
 * What the model fails to explain, other than noise.
 *
 * @param overNoise the residuals' variance as a multiple of the noise that replicates show
 * @param roughness the residuals of close pairs as a share of those of distant ones. It is small
 *     for a smooth function, and near 1 for one with ripples.
 */
record Misfit(double overNoise, double roughness) {
  /** The weight of rows that a ratio needs before it means anything. */
  private static final double FEWEST = 1.5;

  /** With this many replicated pairs, the ratio to the noise is halved for caution. */
  private static final double CAUTION = 8;

  /**
   * @param exact whether the simulator is known to be free of noise
   */
  static Misfit of(Window window, WeightedFit fit, boolean exact) {
    double overNoise =
        window.isTied() ? 1 : exact ? Double.POSITIVE_INFINITY : overNoise(window.rows(), fit);
    return new Misfit(
        overNoise,
        meanResidual(window.rows(), fit, 0.05, 0.25)
            / meanResidual(window.rows(), fit, 0.25, Double.POSITIVE_INFINITY));
  }

  /** Both sums are over the same rows, so that a wild sample raises both. */
  private static double overNoise(List<Row> rows, WeightedFit fit) {
    double missed = 0;
    double noise = 0;
    double count = 0;
    for (int r = 0; r < rows.size(); r++) {
      Place place = rows.get(r).place();
      if (rows.get(r).noise() >= 0 && place.radius() > 0.3) {
        double weight = Window.weight(place.radius());
        double precision = weight / fit.oddScatter().variance(place);
        missed += precision * fit.residual(r) * fit.residual(r);
        noise += precision * rows.get(r).noise();
        count += weight;
      }
    }
    return count < FEWEST ? 1 : missed / noise / (1 + CAUTION / count);
  }

  /** Over the pairs whose arm's length lies in a range; NaN with too few. */
  private static double meanResidual(List<Row> rows, WeightedFit fit, double from, double to) {
    double sum = 0;
    double count = 0;
    for (int r = 0; r < rows.size(); r++) {
      Place place = rows.get(r).place();
      double arm = Math.sqrt(Vectors.meanSquare(place.arm()));
      if (rows.get(r).odd() && from < arm && arm <= to) {
        sum += place.weight() * Math.abs(fit.residual(r));
        count += place.weight();
      }
    }
    return count < FEWEST ? Double.NaN : sum / count;
  }
}
