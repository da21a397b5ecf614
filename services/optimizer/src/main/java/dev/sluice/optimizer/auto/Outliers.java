package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.auto.Row.Place;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * The rows that lie far from a fit. They are set aside unless they pull in one direction and occur
 * near the centre too. Then they are part of the mean there, and the mean is the target.
 */
final class Outliers {
  private static final double NEAR = 0.6;

  private final double[] kept;
  private final double pull;
  private final double nearness;

  /**
   * @param threshold the squared residual, in variances, above which a row is an outlier
   */
  Outliers(List<Row> rows, double[] residuals, Scatter odd, Scatter even, double threshold) {
    kept = new double[rows.size()];
    Pull forces = new Pull(rows.get(0).place().arm().length);
    Moments all = Moments.EMPTY;
    Moments near = Moments.EMPTY;
    for (int r = 0; r < kept.length; r++) {
      Place place = rows.get(r).place();
      double variance = (rows.get(r).odd() ? odd : even).variance(place);
      kept[r] = Math.min(1, threshold * variance / (residuals[r] * residuals[r]));
      if (rows.get(r).odd()) {
        forces.add((1 - kept[r]) * residuals[r] * place.weight() / variance, place.arm());
        all = all.plus(1 - kept[r]);
        near = place.radius() < NEAR ? near.plus(1 - kept[r]) : near;
      }
    }
    pull = forces.credit();
    nearness = 2 * near.mean() < all.mean() ? FastMath.pow(2 * near.mean() / all.mean(), 2) : 1;
  }

  /** How clearly they pull in one direction, from 0 to 1. */
  double pull() {
    return pull;
  }

  /** 1 if they are about as common near the centre as elsewhere, and 0 for a distant cliff's. */
  double nearness() {
    return nearness;
  }

  /** The factor on a row's weight, when the outliers are heeded to a degree from 0 to 1. */
  double kept(int row, double heeded) {
    return kept[row] + heeded * (1 - kept[row]);
  }
}
