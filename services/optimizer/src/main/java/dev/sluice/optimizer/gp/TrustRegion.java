package dev.sluice.optimizer.gp;

import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Vectors;

/** The part of the box within a radius of a centre, on each axis (Eriksson et al. 2019). */
record TrustRegion(Box box, double[] centre, double radius) {
  /** The nearest legal point, not yet on the integers. */
  double[] clip(double[] x) {
    double[] near = new double[x.length];
    for (int k = 0; k < x.length; k++) {
      near[k] = Vectors.clamp(x[k], centre[k] - reach(k), centre[k] + reach(k));
    }
    return box.clip(near);
  }

  double[] snap(double[] x) {
    return box.snap(clip(x));
  }

  /** A uniform point. */
  double[] anywhere(Randomness random) {
    double[] x = new double[centre.length];
    for (int k = 0; k < x.length; k++) {
      double low = Math.max(box.axis(k).lower(), centre[k] - reach(k));
      double high = Math.min(box.axis(k).upper(), centre[k] + reach(k));
      x[k] = low + (high - low) * random.uniform();
    }
    return box.snap(x);
  }

  /** A step from a point, along some of the axes, of any size from the radius to 1/30 of it. */
  double[] around(double[] from, Randomness random) {
    double size = StrictMath.exp(-3.4 * random.uniform());
    double share = random.uniform();
    int surely = random.below(from.length);
    double[] x = from.clone();
    for (int k = 0; k < x.length; k++) {
      if (k == surely || random.uniform() < share) {
        x[k] += Math.max(size * radius, 0.7 * box.axis(k).spacing(x[k])) * random.gaussian();
      }
    }
    return snap(x);
  }

  /** The radius, but no less than the way to the next integer. */
  private double reach(int axis) {
    return Math.max(radius, box.axis(axis).spacing(centre[axis]));
  }
}
