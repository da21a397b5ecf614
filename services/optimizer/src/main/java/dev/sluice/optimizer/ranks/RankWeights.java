package dev.sluice.optimizer.ranks;

import dev.sluice.optimizer.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Turns a generation's order into weights. Tied points share theirs. */
final class RankWeights {
  private RankWeights() {}

  /**
   * Each value's rank as a share of all, from 0 to 1, with ties at their mean and failures last.
   */
  static double[] quantiles(double[] values) {
    double[] places = new double[values.length];
    Arrays.setAll(places, i -> (i + 0.5) / values.length);
    return shared(values, places);
  }

  /**
   * ln((λ + 1) / 2) − ln i for rank i (Hansen 2016, eq. 49), scaled to sum to 1 over the better
   * half, and 0 in the other.
   */
  static double[] ofBetterHalf(double[] values) {
    double[] weights = shared(values, byRank(values.length, 1));
    // Where most points tie for last, as on a plateau or in a failing region, the others get it
    // all.
    double least = Arrays.stream(weights).min().orElseThrow();
    double rest = 1 - least * values.length;
    return rest > 1e-9
        ? Arrays.stream(weights).map(weight -> (weight - least) / rest).toArray()
        : weights;
  }

  /** The size of the same weights in the worse half, where they are negative. */
  static double[] ofWorseHalf(double[] values) {
    return shared(values, byRank(values.length, -1));
  }

  /** The variance effective selection mass μ_eff (Hansen 2016, eq. 8). */
  static double mass(int points) {
    double[] weights = byRank(points, 1);
    return 1 / Vectors.dot(weights, weights);
  }

  private static double[] byRank(int points, int sign) {
    double[] weights = new double[points];
    Arrays.setAll(weights, i -> Math.max(0, sign * StrictMath.log((points + 1) / 2.0 / (i + 1))));
    return Vectors.scaled(1 / Arrays.stream(weights).sum(), weights);
  }

  private static double[] shared(double[] values, double[] byRank) {
    Integer[] order = IntStream.range(0, values.length).boxed().toArray(Integer[]::new);
    Arrays.sort(order, Comparator.comparingDouble(i -> values[i] + 0.0));
    double[] weights = new double[values.length];
    for (int first = 0, end = 0; first < order.length; first = end) {
      double sum = 0;
      while (end < order.length
          && Double.compare(values[order[end]] + 0.0, values[order[first]] + 0.0) == 0) {
        sum += byRank[end++];
      }
      for (int rank = first; rank < end; rank++) {
        weights[order[rank]] = sum / (end - first);
      }
    }
    return weights;
  }
}
