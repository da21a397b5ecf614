package dev.sluice.study.feasible;

import java.util.List;

/** Narrows each number's bounds to what a row allows when the row's other numbers give way most. */
final class ImpliedBounds {
  private static final int SWEEPS = 8;

  private ImpliedBounds() {}

  static ValueBounds of(List<LinearRow> rows, ValueBounds stated) {
    ValueBounds bounds = stated.copy();
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (LinearRow row : rows) {
        narrow(row, 1, bounds);
        if (row.equality()) {
          narrow(row, -1, bounds);
        }
      }
    }
    return bounds;
  }

  /** By sign · a·v ≤ sign · limit. */
  private static void narrow(LinearRow row, int sign, ValueBounds bounds) {
    int size = row.columns().length;
    double[] least = new double[size];
    // Sums from both ends spare a subtraction, which infinite or huge bounds would spoil.
    double[] after = new double[size + 1];
    for (int k = size - 1; k >= 0; k--) {
      double coefficient = sign * row.coefficients()[k];
      least[k] = coefficient * (coefficient > 0 ? bounds.min() : bounds.max())[row.columns()[k]];
      after[k] = after[k + 1] + least[k];
    }
    double before = 0;
    for (int k = 0; k < size; k++) {
      int i = row.columns()[k];
      double coefficient = sign * row.coefficients()[k];
      double bound = (sign * row.limit() - before - after[k + 1]) / coefficient;
      if (Double.isFinite(bound)) {
        (coefficient > 0 ? bounds.max() : bounds.min())[i] = bounds.clamp(i, bound);
      }
      before += least[k];
    }
  }
}
