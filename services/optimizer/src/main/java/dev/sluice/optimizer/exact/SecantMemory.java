package dev.sluice.optimizer.exact;

import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.ArrayList;
import java.util.List;

/** The inverse Hessian of limited-memory BFGS (Nocedal and Wright 2006, algorithm 7.4). */
final class SecantMemory implements Persistent {
  private static final int MOST_STEPS = 60;

  private final List<double[]> steps = new ArrayList<>();
  private final List<double[]> changes = new ArrayList<>();

  /** Remembers a step and the change of the gradient over it, if they show a positive curvature. */
  void add(double[] step, double[] change) {
    if (Vectors.dot(step, change)
        > 1e-10 * Math.sqrt(Vectors.dot(step, step) * Vectors.dot(change, change))) {
      steps.add(step);
      changes.add(change);
    }
    if (steps.size() > MOST_STEPS) {
      steps.remove(0);
      changes.remove(0);
    }
  }

  /** The step to the minimum. While nothing is known, it is the steepest descent, of length 1. */
  double[] newtonStep(double[] gradient) {
    int count = steps.size();
    if (count == 0) {
      return Vectors.scaled(-1 / Math.sqrt(Vectors.dot(gradient, gradient)), gradient);
    }
    double[] rest = gradient.clone();
    double[] shares = new double[count];
    for (int k = count - 1; k >= 0; k--) {
      shares[k] = Vectors.dot(steps.get(k), rest) / curvature(k);
      Vectors.addScaled(rest, -shares[k], changes.get(k), 0);
    }
    double[] last = changes.get(count - 1);
    double[] step = Vectors.scaled(curvature(count - 1) / Vectors.dot(last, last), rest);
    for (int k = 0; k < count; k++) {
      Vectors.addScaled(
          step, shares[k] - Vectors.dot(changes.get(k), step) / curvature(k), steps.get(k), 0);
    }
    return Vectors.scaled(-1, step);
  }

  private double curvature(int k) {
    return Vectors.dot(steps.get(k), changes.get(k));
  }

  @Override
  public void persist(Archive archive) {
    archive.each(steps, () -> new double[0], archive::vector);
    archive.each(changes, () -> new double[0], archive::vector);
  }
}
