package dev.sluice.optimizer.cma;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Box;

/**
 * Maps an unbounded space onto a box: mirrored at the bounds, and bent into a parabola just inside
 * them. An optimum on a bound becomes a smooth inner one, and most of the box is left as it is.
 */
final class Folding {
  private static final double BEND_SHARE = 0.05;
  private static final double WIDEST_BEND = 0.25;

  private final Box box;
  private final double[] lower;
  private final double[] upper;
  private final double[] bend;

  Folding(Box box) {
    this.box = box;
    lower = new double[box.dimension()];
    upper = new double[box.dimension()];
    bend = new double[box.dimension()];
    for (int i = 0; i < bend.length; i++) {
      Axis axis = box.axis(i);
      // Mirrors on the outermost integers make their cells as wide as all the others.
      lower[i] = Double.isFinite(axis.lower()) ? axis.snap(axis.lower()) : axis.lower();
      upper[i] = Double.isFinite(axis.upper()) ? axis.snap(axis.upper()) : axis.upper();
      boolean integer = axis.spacing(axis.start()) > 0;
      bend[i] = integer ? 0 : bend(upper[i] - lower[i]);
    }
  }

  /** How far inside a bound the parabola begins, on a real axis of this width. */
  static double bend(double width) {
    return Math.min(WIDEST_BEND, BEND_SHARE * width);
  }

  double[] fold(double[] unfolded) {
    double[] x = new double[unfolded.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = fold(i, unfolded[i]);
    }
    return box.clip(x);
  }

  /** The preimage between the two mirrors. */
  double[] unfold(double[] point) {
    double[] x = box.clip(point);
    for (int i = 0; i < x.length; i++) {
      if (x[i] < lower[i] + bend[i]) {
        x[i] = lower[i] - bend[i] + 2 * Math.sqrt(bend[i] * Math.max(0, x[i] - lower[i]));
      } else if (x[i] > upper[i] - bend[i]) {
        x[i] = upper[i] + bend[i] - 2 * Math.sqrt(bend[i] * Math.max(0, upper[i] - x[i]));
      }
    }
    return x;
  }

  /** The preimage nearest to {@code anchor}, which may lie beyond a mirror. */
  double[] unfoldNear(double[] point, double[] anchor) {
    double[] x = unfold(point);
    for (int i = 0; i < x.length; i++) {
      double low = lower[i] - bend[i];
      double high = upper[i] + bend[i];
      double period = 2 * (high - low);
      double image = 2 * (Double.isFinite(low) ? low : high) - x[i];
      if (Double.isFinite(period) && period > 0) {
        x[i] += period * Math.rint((anchor[i] - x[i]) / period);
        image += period * Math.rint((anchor[i] - image) / period);
      }
      if (Math.abs(image - anchor[i]) < Math.abs(x[i] - anchor[i])) {
        x[i] = image;
      }
    }
    return x;
  }

  private double fold(int i, double unfolded) {
    double low = lower[i] - bend[i];
    double high = upper[i] + bend[i];
    double x = unfolded;
    if (x < low || x > high) {
      double period = 2 * (high - low);
      double beyond = (x < low ? low - x : x - high) % period;
      double inwards = Math.min(beyond, period - beyond);
      x = x < low ? low + inwards : high - inwards;
    }
    if (x < lower[i] + bend[i] && bend[i] > 0) {
      return lower[i] + (x - low) * (x - low) / (4 * bend[i]);
    }
    if (x > upper[i] - bend[i] && bend[i] > 0) {
      return upper[i] - (x - high) * (x - high) / (4 * bend[i]);
    }
    return x;
  }
}
