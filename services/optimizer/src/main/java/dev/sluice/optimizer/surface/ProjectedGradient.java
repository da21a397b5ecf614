package dev.sluice.optimizer.surface;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Minimizes a smooth function over the legal points near a region's centre, by the spectral
 * projected gradient method (Birgin, Martínez and Raydan 2000, Algorithm 2.2). It knows the legal
 * set only through {@link Box#clip}.
 */
final class ProjectedGradient {
  private static final int ITERATIONS = 40;
  private static final int HALVINGS = 20;
  private static final int REMEMBERED_VALUES = 5;
  private static final double SUFFICIENT_DECREASE = 1e-4;
  private static final double LEAST_DECREASE = 1e-11;

  /** A function of the offset in radii. */
  interface Smooth {
    /** Returns the value, and adds the gradient to {@code gradient}. */
    double value(double[] u, double[] gradient);
  }

  private final Box box;
  private final ModelRegion region;
  private final double commonRadius;
  private final double[] lower;
  private final double[] upper;

  /** Steps follow the radii until a constraint between axes is met: its projection ignores them. */
  private boolean followsRadii = true;

  /** With {@code fixed}, the integers keep their values there. */
  ProjectedGradient(Box box, ModelRegion region, double @Nullable [] fixed) {
    this.box = box;
    this.region = region;
    commonRadius = region.size();
    lower = new double[box.dimension()];
    upper = new double[box.dimension()];
    for (int i = 0; i < lower.length; i++) {
      Axis axis = box.axis(i);
      lower[i] = region.stepLimit(i, axis.lower());
      upper[i] = region.stepLimit(i, axis.upper());
      if (fixed != null && region.isDiscrete(i)) {
        lower[i] = fixed[i];
        upper[i] = fixed[i];
      }
    }
  }

  double[] minimize(Smooth function, double[] from) {
    double[] x = from;
    double[] gradient = new double[x.length];
    double[] recent = new double[REMEMBERED_VALUES];
    Arrays.fill(recent, function.value(region.local(x), gradient));
    double length = 0.1;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double[] direction = Vectors.plus(step(x, gradient, length), -1, x);
      double slope = 0;
      for (int i = 0; i < x.length; i++) {
        slope += gradient[i] * direction[i] / region.radius(i);
      }
      if (!(slope < -LEAST_DECREASE)) {
        break;
      }
      double ceiling = Arrays.stream(recent).max().orElseThrow();
      double[] next;
      double[] nextGradient;
      double value;
      int halvings = 0;
      do {
        if (halvings == HALVINGS) {
          return x;
        }
        next = Vectors.plus(x, Math.scalb(1.0, -halvings), direction);
        nextGradient = new double[x.length];
        value = function.value(region.local(next), nextGradient);
      } while (!(value <= ceiling + SUFFICIENT_DECREASE * Math.scalb(slope, -halvings++)));
      double squares = 0;
      double curvature = 0;
      for (int i = 0; i < x.length; i++) {
        double moved = next[i] - x[i];
        squares += moved * moved / metric(i) / metric(i);
        curvature += moved / region.radius(i) * (nextGradient[i] - gradient[i]);
      }
      length = curvature > 0 ? Vectors.clamp(squares / curvature, 1e-8, 10) : 1;
      recent[iteration % REMEMBERED_VALUES] = value;
      x = next;
      gradient = nextGradient;
    }
    return x;
  }

  private double[] step(double[] x, double[] gradient, double length) {
    double[] target = new double[x.length];
    double[] bounded = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      target[i] =
          lower[i] == upper[i]
              ? lower[i]
              : x[i] - length * gradient[i] * metric(i) / region.radius(i) * metric(i);
      bounded[i] = Vectors.clamp(target[i], lower[i], upper[i]);
    }
    if (Arrays.equals(box.clip(bounded), bounded)) {
      return bounded;
    }
    if (followsRadii) {
      followsRadii = false;
      return step(x, gradient, length);
    }
    return box.clip(target);
  }

  private double metric(int axis) {
    return followsRadii ? region.radius(axis) : commonRadius;
  }
}
