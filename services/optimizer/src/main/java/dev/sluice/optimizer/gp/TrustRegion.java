package dev.sluice.optimizer.gp;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Vectors;

/**
 * The part of the box within a radius of a centre, on each axis (Eriksson et al. 2019). Under other
 * unordered choices the best setting may lie anywhere, so there it is at its widest.
 */
record TrustRegion(Geometry geometry, double[] centre, double radius) {
  /** The nearest legal point, not yet on the integers. */
  double[] clip(double[] x) {
    return geometry.box.clip(within(x));
  }

  double[] snap(double[] x) {
    return geometry.snap(within(x));
  }

  /** A uniform point. */
  double[] anywhere(Randomness random) {
    double[] x = centre.clone();
    for (int k = 0; k < x.length; k++) {
      x[k] = geometry.unordered[k] ? anyChoice(k, random) : x[k];
    }
    double reach = radiusAt(x);
    for (int k = 0; k < x.length; k++) {
      if (!geometry.unordered[k]) {
        double low = Math.max(axis(k).lower(), centre[k] - atLeastAStep(reach, k));
        double high = Math.min(axis(k).upper(), centre[k] + atLeastAStep(reach, k));
        x[k] = low + (high - low) * random.uniform();
      }
    }
    return geometry.snap(x);
  }

  /** A step from a point, along some of the axes, of any size from the radius to 1/30 of it. */
  double[] around(double[] from, Randomness random) {
    double size = radiusAt(from) * StrictMath.exp(-3.4 * random.uniform());
    double share = random.uniform();
    int surely = random.below(from.length);
    double[] x = from.clone();
    for (int k = 0; k < x.length; k++) {
      if (geometry.unordered[k]) {
        x[k] = k == surely ? anyChoice(k, random) : x[k];
      } else if (k == surely || random.uniform() < share) {
        double least = k == surely ? 0.7 * axis(k).spacing(x[k]) : 0;
        x[k] += Math.max(size, least) * random.gaussian();
      }
    }
    return snap(x);
  }

  private double[] within(double[] x) {
    double reach = radiusAt(x);
    double[] near = x.clone();
    for (int k = 0; k < x.length; k++) {
      if (!geometry.unordered[k]) {
        double along = atLeastAStep(reach, k);
        near[k] = Vectors.clamp(x[k], centre[k] - along, centre[k] + along);
      }
    }
    return near;
  }

  private double radiusAt(double[] x) {
    return geometry.sameChoices(x, centre) ? radius : Math.max(radius, Tuning.WIDEST_RADIUS);
  }

  /** The region always reaches the next integer. */
  private double atLeastAStep(double reach, int k) {
    return Math.max(reach, axis(k).spacing(centre[k]));
  }

  private double anyChoice(int k, Randomness random) {
    return axis(k).atChoice(random.below(axis(k).choices()));
  }

  private Axis axis(int k) {
    return geometry.box.axis(k);
  }
}
