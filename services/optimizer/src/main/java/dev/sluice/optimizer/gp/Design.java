package dev.sluice.optimizer.gp;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Randomness;

/** The points that are asked before there is a model. */
final class Design {
  private Design() {}

  static int size(int dimension, long budget) {
    double wanted = Tuning.DESIGN_BASE + Tuning.DESIGN_PER_AXIS * dimension;
    return (int) Math.max(3, Math.min(Math.min(wanted, 50), Tuning.DESIGN_SHARE * (double) budget));
  }

  /** The start, the box's centre, and then points around the start and all over the box. */
  static double[] point(Box box, long index, Randomness random) {
    double[] start = box.start();
    if (index == 0) {
      return box.snap(start);
    }
    if (index % (long) Tuning.DESIGN_GLOBAL == 1) {
      double[] middle = middle(box);
      boolean offCentre = Evidence.distance(middle, start) > Tuning.DESIGN_SPREAD / 2;
      return index == 1 && offCentre ? box.snap(middle) : anywhere(box, 2, random);
    }
    double[] x = start.clone();
    for (int k = 0; k < x.length; k++) {
      double step = Tuning.DESIGN_SPREAD * random.gaussian();
      boolean inside = x[k] + step >= box.axis(k).lower() && x[k] + step <= box.axis(k).upper();
      x[k] += inside ? step : -step;
    }
    return box.snap(x);
  }

  /** Uniform on a bounded axis, and within {@code reach} of the start on any other. */
  static double[] anywhere(Box box, double reach, Randomness random) {
    double[] x = new double[box.dimension()];
    for (int k = 0; k < x.length; k++) {
      Axis axis = box.axis(k);
      boolean bounded = Double.isFinite(axis.upper() - axis.lower());
      double margin = axis.spacing(axis.start()) / 2;
      double low = bounded ? axis.lower() - margin : Math.max(axis.lower(), axis.start() - reach);
      double high = bounded ? axis.upper() + margin : Math.min(axis.upper(), axis.start() + reach);
      x[k] = low + (high - low) * random.uniform();
    }
    return box.snap(x);
  }

  private static double[] middle(Box box) {
    double[] x = box.start();
    for (int k = 0; k < x.length; k++) {
      double middle = (box.axis(k).lower() + box.axis(k).upper()) / 2;
      x[k] = Double.isFinite(middle) ? middle : x[k];
    }
    return x;
  }
}
