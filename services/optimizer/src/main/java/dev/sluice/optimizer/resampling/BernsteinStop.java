package dev.sluice.optimizer.resampling;

import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Ranking;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.ValueRange;
import java.util.List;

/**
 * Decides when a comparison has enough samples: Liu and Teytaud 2019, Algorithm 2, in the form of
 * Mnih, Szepesvári and Audibert 2008.
 *
 * @param precision ε: the relative error allowed on the difference. At 1 only its sign must be
 *     known.
 */
record BernsteinStop(Radius radius, double precision) {
  /** The half-width of the interval on a mean of r values, for one of several such intervals. */
  interface Radius {
    double of(double r, double deviation, double range, int intervals);
  }

  /** Bounds on the absolute mean difference. */
  record Bounds(double lower, double upper) {
    static final Bounds NONE = new Bounds(0, Double.POSITIVE_INFINITY);
  }

  /** Eq. 5. */
  static Radius withErrorRate(double delta) {
    return (r, deviation, range, intervals) ->
        EmpiricalBernstein.halfWidth(r, deviation, range, delta / intervals);
  }

  /** Eq. 7, with β in units of the range. */
  static Radius simplified(double alpha, double beta) {
    return (r, deviation, range, intervals) -> {
      double log = StrictMath.log(r);
      return alpha * deviation * Math.sqrt(log / r) + beta * range * log / r;
    };
  }

  /** The bounds after another look at two points' paired differences. */
  Bounds narrow(Bounds bounds, Moments differences, ValueRange range) {
    double halfWidth = halfWidth(differences, range, 2, 1);
    if (!Double.isFinite(halfWidth)) {
      return bounds;
    }
    double gap = Math.abs(differences.mean());
    return new Bounds(
        Math.max(bounds.lower(), gap - halfWidth), Math.min(bounds.upper(), gap + halfWidth));
  }

  boolean settles(Bounds bounds) {
    return bounds.lower() > 0
        && (1 + precision) * bounds.lower() >= (1 - precision) * bounds.upper();
  }

  /** Whether the intervals of the {@code keep} best points lie below those of all the others. */
  boolean separates(List<Summary> points, int keep, ValueRange range) {
    int[] order = Ranking.bestFirst(points);
    double worstKept = Double.NEGATIVE_INFINITY;
    double bestDropped = Double.POSITIVE_INFINITY;
    for (int rank = 0; rank < order.length; rank++) {
      Moments values = points.get(order[rank]).values();
      double halfWidth = halfWidth(values, range, 1, order.length);
      if (rank < keep) {
        worstKept = Math.max(worstKept, values.mean() + halfWidth);
      } else if (values.count() > 0) {
        bestDropped = Math.min(bestDropped, values.mean() - halfWidth);
      }
    }
    return worstKept < bestDropped;
  }

  /** NaN with fewer than two values. They span {@code widths} times the study's range. */
  private double halfWidth(Moments values, ValueRange range, int widths, int intervals) {
    if (values.count() < 2) {
      return Double.NaN;
    }
    double r = (double) values.count();
    double deviation = Math.sqrt(values.squares() / r);
    // Summaries hold no extremes, so an undeclared range is that of r Gaussians of this spread.
    double span =
        range.declared()
            ? widths * range.width()
            : 2 * deviation * Math.sqrt(2 * StrictMath.log(r));
    return radius.of(r, deviation, span, intervals);
  }
}
