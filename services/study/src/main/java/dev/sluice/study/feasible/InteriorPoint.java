package dev.sluice.study.feasible;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.jspecify.annotations.Nullable;

/** Finds a point well inside a polyhedron whose bounds are finite. */
final class InteriorPoint {
  private static final int MOST_PIVOTS = 3000;

  private InteriorPoint() {}

  /** The nearest of the points that lie at least half as deep as the deepest, or null. */
  static double @Nullable [] near(double[] target, Polyhedron set) {
    double depth = greatestDepth(set) / 2;
    ValueBounds bounds = set.bounds().copy();
    for (int i = 0; i < target.length; i++) {
      bounds.min()[i] += depth * set.scales()[i];
      bounds.max()[i] -= depth * set.scales()[i];
    }
    double[] insets =
        set.rows().stream()
            .mapToDouble(row -> row.equality() ? 0 : depth * length(row, set))
            .toArray();
    return set.within(bounds).project(target, insets);
  }

  /**
   * The radius t of the largest ball inside, in scales (Boyd and Vandenberghe 2004, section 4.3.1).
   * Each number is min + scale·(t + w) with w ≥ 0, and t is the last variable.
   */
  private static double greatestDepth(Polyhedron set) {
    int n = set.scales().length;
    double[] min = set.bounds().min();
    List<LinearConstraint> program = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      if (!set.bounds().isFixed(i)) {
        double[] width = new double[n + 1];
        width[i] = 1;
        width[n] = 2;
        program.add(
            new LinearConstraint(
                width, Relationship.LEQ, (set.bounds().max()[i] - min[i]) / set.scales()[i]));
      }
    }
    for (LinearRow row : set.rows()) {
      double length = length(row, set);
      if (length > 0) {
        double[] normal = new double[n + 1];
        normal[n] = row.equality() ? 0 : 1;
        for (int k = 0; k < row.columns().length; k++) {
          int i = row.columns()[k];
          normal[i] = row.coefficients()[k] * set.scales()[i] / length;
          normal[n] += normal[i];
        }
        program.add(
            new LinearConstraint(
                normal,
                row.equality() ? Relationship.EQ : Relationship.LEQ,
                -row.excess(min) / length));
      }
    }
    double[] depth = new double[n + 1];
    depth[n] = 1;
    try {
      return new SimplexSolver()
          .optimize(
              new LinearObjectiveFunction(depth, 0),
              new LinearConstraintSet(program),
              GoalType.MAXIMIZE,
              new NonNegativeConstraint(true),
              new MaxIter(MOST_PIVOTS))
          .getValue();
    } catch (MathIllegalStateException e) {
      // The projection decides whether there is a point at all.
      return 0;
    }
  }

  private static double length(LinearRow row, Polyhedron set) {
    double length = 0;
    for (int k = 0; k < row.columns().length; k++) {
      length = StrictMath.hypot(length, row.coefficients()[k] * set.scales()[row.columns()[k]]);
    }
    return length;
  }
}
