package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Vectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The minimum of a local model, within the box, on the integers, and near enough to be trusted. */
final class NewtonStep {
  private static final int SWEEPS = 100;

  private NewtonStep() {}

  /**
   * @param anchor where the slope was measured
   * @param floor the least curvature that any direction is taken to have
   * @param trusted the longest step from the anchor, in radii
   */
  static double[] from(
      Box box,
      Frame frame,
      double[] anchor,
      double[] slope,
      Curvature curvature,
      double floor,
      double trusted) {
    double[] origin = Vectors.plus(frame.centre(), 1, frame.offset(anchor));
    double damping = floor;
    for (int attempt = 0; attempt < 60; attempt++) {
      double least = damping;
      IntToDoubleFunction give = k -> 1 / Math.max(curvature.values()[k], least);
      double[] step = new double[slope.length];
      for (int k = 0; k < step.length; k++) {
        double[] axis = curvature.axes()[k];
        Vectors.addScaled(step, -give.applyAsDouble(k) * Vectors.dot(axis, slope), axis, 0);
      }
      double[] x = Vectors.plus(origin, 1, frame.offset(step));
      if (!Arrays.equals(x, box.snap(x))) {
        x = constrained(box, x, frame.covariance(curvature.axes(), give));
      }
      double length = Math.sqrt(Vectors.meanSquare(Vectors.plus(frame.coordinates(x), -1, anchor)));
      if (length <= trusted) {
        return x;
      }
      damping *= Math.max(1.3, Math.min(length / trusted, 100));
    }
    return frame.centre();
  }

  /**
   * Hildreth's method: each bound pushes with a force, and the other coordinates give way as the
   * inverse Hessian says. The integers are then pinned one by one.
   */
  private static double[] constrained(Box box, double[] free, double[][] inverseHessian) {
    double[] x = free.clone();
    double[] lower = IntStream.range(0, x.length).mapToDouble(i -> box.axis(i).lower()).toArray();
    double[] upper = IntStream.range(0, x.length).mapToDouble(i -> box.axis(i).upper()).toArray();
    double[] inside = new double[x.length];
    double[] forces = new double[x.length];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int i = 0; i < x.length; i++) {
        double released = x[i] - forces[i] * inverseHessian[i][i];
        double held = Vectors.clamp(released, lower[i], upper[i]);
        if (sweep == SWEEPS / 2 && box.axis(i).spacing(held) > 0) {
          held = box.axis(i).snap(held);
          lower[i] = held;
          upper[i] = held;
        }
        inside[i] = held;
        double force = (held - released) / inverseHessian[i][i];
        if (force != forces[i]) {
          Vectors.addScaled(x, force - forces[i], inverseHessian[i], 0);
          forces[i] = force;
        }
      }
    }
    return box.snap(inside);
  }
}
