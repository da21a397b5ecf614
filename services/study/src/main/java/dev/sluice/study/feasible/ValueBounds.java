package dev.sluice.study.feasible;

/** The least and the greatest value of each number. */
public record ValueBounds(double[] min, double[] max) {
  ValueBounds copy() {
    return new ValueBounds(min.clone(), max.clone());
  }

  double clamp(int i, double value) {
    return Math.max(min[i], Math.min(max[i], value));
  }

  boolean isFixed(int i) {
    return min[i] == max[i];
  }

  void fix(int i, double value) {
    min[i] = value;
    max[i] = value;
  }
}
