package dev.sluice.study.feasible;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The real points within some bounds that meet all rows, with distances in the given scales. */
record Polyhedron(List<LinearRow> rows, ValueBounds bounds, double[] scales) {
  private static final int MOST_CORRECTIONS = 6;

  /** A point aims at several margins, so that it keeps one when its last digits change. */
  private static final double MARGINS = 4;

  /** In scales: a number that is this near to a bound differs from it by rounding alone. */
  private static final double AT_BOUND = 1e-14;

  Polyhedron within(ValueBounds other) {
    return new Polyhedron(rows, other, scales);
  }

  boolean holds(double[] v) {
    for (LinearRow row : rows) {
      if (!row.holds(v)) {
        return false;
      }
    }
    return true;
  }

  /** The nearest point, to within rounding, or null if there is none. */
  double @Nullable [] project(double[] target) {
    return project(target, new double[rows.size()]);
  }

  double @Nullable [] project(double[] target, double[] insets) {
    return new Projection(rows, insets, target, scales, bounds).solve();
  }

  /** The nearest point that {@link #holds}, or null if none was found. */
  double @Nullable [] projectStrictly(double[] target) {
    double[] v = project(target);
    for (int i = 0; v != null && i < v.length; i++) {
      double near = AT_BOUND * scales[i];
      v[i] =
          v[i] - bounds.min()[i] < near
              ? bounds.min()[i]
              : bounds.max()[i] - v[i] < near ? bounds.max()[i] : v[i];
    }
    for (int pass = 0; v != null && !holds(v); pass++) {
      if (pass == MOST_CORRECTIONS) {
        return null;
      }
      double[] inside = project(v, insets(v, true));
      v = inside != null ? inside : project(v, insets(v, false));
    }
    return v;
  }

  /** A row that holds exactly may have no room to spare, as x ≤ 10·open has at x = 10. */
  private double[] insets(double[] v, boolean ofAll) {
    double[] insets = new double[rows.size()];
    for (int j = 0; j < insets.length; j++) {
      LinearRow row = rows.get(j);
      boolean movable = false;
      for (int column : row.columns()) {
        movable |= !bounds.isFixed(column);
      }
      if (movable && !row.equality() && (ofAll || !row.isExact(v))) {
        insets[j] = MARGINS * row.margin(v);
      }
    }
    return insets;
  }
}
