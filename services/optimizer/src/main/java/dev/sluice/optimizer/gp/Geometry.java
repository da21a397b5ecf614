package dev.sluice.optimizer.gp;

import dev.sluice.optimizer.Box;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Distances in a box that may have unordered choices and absent parameters. */
final class Geometry {
  final Box box;
  final boolean[] unordered;

  Geometry(Box box) {
    this.box = box;
    unordered = new boolean[box.dimension()];
    for (int k = 0; k < unordered.length; k++) {
      unordered[k] = box.axis(k).choices() > 0;
    }
  }

  /**
   * The point that the simulator gets. Absent parameters rest at their start, so they never differ.
   */
  double[] snap(double[] x) {
    double[] snapped = box.snap(x);
    double[] resting = snapped.clone();
    for (int k = 0; k < resting.length; k++) {
      resting[k] = box.isActive(k, snapped) ? snapped[k] : box.axis(k).start();
    }
    return Arrays.equals(resting, snapped) ? snapped : box.snap(resting);
  }

  boolean sameChoices(double[] a, double[] b) {
    for (int k = 0; k < a.length; k++) {
      if (unordered[k] && a[k] != b[k]) {
        return false;
      }
    }
    return true;
  }

  /** The root mean square of the differences, in which unordered choices do not count. */
  double distance(double[] a, double[] b) {
    double squares = 0;
    int axes = 0;
    for (int k = 0; k < a.length; k++) {
      if (!unordered[k]) {
        squares += (a[k] - b[k]) * (a[k] - b[k]);
        axes++;
      }
    }
    return Math.sqrt(squares / Math.max(1, axes));
  }

  /** The points within a distance of the centre, or else the nearest few. */
  List<SampledPoint> near(List<SampledPoint> points, double[] centre, double reach, int fewest) {
    double[] distances = points.stream().mapToDouble(it -> distance(it.x(), centre)).toArray();
    double[] sorted = distances.clone();
    Arrays.sort(sorted);
    double limit = Math.max(reach, sorted[Math.min(fewest, sorted.length) - 1]);
    return IntStream.range(0, distances.length)
        .filter(i -> distances[i] <= limit)
        .mapToObj(points::get)
        .toList();
  }
}
