package dev.sluice.engine.ending;

import dev.sluice.engine.space.PointKey;
import java.util.List;

/** Points that round to the same values are one point. */
final class DistinctPoints {
  private DistinctPoints() {}

  /** Keeps the first of each. */
  static List<double[]> of(List<double[]> points) {
    return points.stream().map(PointKey::new).distinct().map(PointKey::params).toList();
  }
}
