package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Vectors;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.util.FastMath;

/** How much of the box a frame may take up. */
enum Room {
  /**
   * For a survey. Points that are cut off at a bound pile up there, and could beat with ripples.
   */
  TIGHT(0.6),
  USUAL(1),
  /** For a search that has seen nothing yet. */
  WIDE(2.5);

  /** A centre on a bound still has this share of the axis to sample. */
  private static final double LEAST = 0.15;

  /** An axis's greatest width, as a share of the distance to its nearer bound. */
  private final double share;

  Room(double share) {
    this.share = share;
  }

  /**
   * Narrows a covariance to the box, and widens it to the neighbouring integers. Nothing if it has
   * overflowed.
   */
  Optional<Frame> fit(Box box, double[] centre, double[][] covariance) {
    for (int i = 0; i < centre.length; i++) {
      double variance = covariance[i][i];
      double excess = 1 - FastMath.pow(widest(box.axis(i), centre[i]), 2) / variance;
      if (excess > 0) {
        // As if that coordinate had been measured: a slanted valley shortens and stays slanted.
        Vectors.addOuter(
            covariance, -excess, Vectors.scaled(1 / Math.sqrt(variance), covariance[i]));
      }
    }
    for (int i = 0; i < centre.length; i++) {
      double narrowest =
          Math.max(
              Math.max(0.6, 0.9 / Math.sqrt(centre.length)) * box.axis(i).spacing(centre[i]),
              1e3 * Math.ulp(1 + Math.abs(centre[i])));
      covariance[i][i] = Math.max(covariance[i][i], narrowest * narrowest);
    }
    boolean finite =
        Arrays.stream(covariance).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
    return finite ? Optional.of(new Frame(centre, covariance)) : Optional.empty();
  }

  private double widest(Axis axis, double x) {
    // An axis without bounds is taken to be as long as the search has shown it to be.
    double length =
        Double.isFinite(axis.upper() - axis.lower())
            ? axis.upper() - axis.lower()
            : 10 + 2 * Math.abs(x - axis.start());
    return Math.min(share * Math.max(PairDesign.room(axis, x), LEAST * length), length / 2);
  }
}
