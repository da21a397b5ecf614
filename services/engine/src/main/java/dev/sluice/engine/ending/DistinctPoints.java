package dev.sluice.engine.ending;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Points that round to the same values are one point. */
final class DistinctPoints {
  private DistinctPoints() {}

  /** Keeps the first of each. */
  static List<double[]> of(List<double[]> points) {
    List<double[]> distinct = new ArrayList<>();
    for (double[] point : points) {
      if (distinct.stream().noneMatch(it -> Arrays.equals(it, point))) {
        distinct.add(point);
      }
    }
    return distinct;
  }
}
