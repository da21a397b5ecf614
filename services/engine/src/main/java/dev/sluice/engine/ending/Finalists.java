package dev.sluice.engine.ending;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Chooses the points of the final race. */
final class Finalists {
  private static final int MOST = 6;

  private Finalists() {}

  /**
   * Different points, the likeliest first. The start is among them only if there is no other.
   *
   * @param offered the solver's recommendation, and then its alternatives
   */
  static List<double[]> of(List<double[]> offered, Checks checks, double[] start) {
    SampledPoints sampled = checks.sampled;
    List<double[]> points = new ArrayList<>(offered);
    if (sampled.isNoiseFree()) {
      // Of the points whose value is known, only the lowest can win.
      points.removeIf(sampled::wasSampled);
      sampled.lowest().ifPresent(it -> points.add(sampled.wasSampled(offered.get(0)) ? 0 : 1, it));
    } else {
      sampled.bestWellSampled(offered.get(0)).ifPresent(it -> points.add(1, it));
      checks
          .confirmation
          .confirmed()
          .ifPresent(it -> points.add(Math.min(points.size(), MOST - 1), it));
    }
    List<double[]> finalists =
        DistinctPoints.of(points).stream()
            .filter(it -> !Arrays.equals(it, start))
            .limit(MOST)
            .toList();
    return finalists.isEmpty() ? List.<double[]>of(start) : finalists;
  }
}
