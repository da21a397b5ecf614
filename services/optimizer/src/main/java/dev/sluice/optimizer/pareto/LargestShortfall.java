package dev.sluice.optimizer.pareto;

import dev.sluice.optimizer.surface.Scalarization;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * Wierzbicki's achievement function: how far the worst objective lies behind a reference point, as
 * a share of the front's extent. Log-sum-exp stands for the maximum.
 */
record LargestShortfall(double[] reference, double[] extents) implements Scalarization {
  /** How round the maximum's corner is. */
  private static final double SMOOTHING = 0.03;

  private static final double AUGMENTATION = 0.02;

  /** Where the front is flat, this keeps a search at its place, as Zhang and Li's PBI does. */
  private static final double PULL_TO_AIM = 1.5;

  @Override
  public double value(double[] costs, double[] slopes) {
    double[] shortfalls = shortfalls(costs);
    double largest = Arrays.stream(shortfalls).max().orElseThrow();
    double sum = 0;
    double total = 0;
    double squaresAside = 0;
    for (int k = 0; k < costs.length; k++) {
      slopes[k] = StrictMath.exp((shortfalls[k] - largest) / SMOOTHING);
      total += slopes[k];
      sum += shortfalls[k];
    }
    for (int k = 0; k < costs.length; k++) {
      double aside = shortfalls[k] - sum / costs.length;
      squaresAside += aside * aside;
      slopes[k] = (slopes[k] / total + AUGMENTATION + 2 * PULL_TO_AIM * aside) / extents[k];
    }
    return largest
        + SMOOTHING * StrictMath.log(total)
        + AUGMENTATION * sum
        + PULL_TO_AIM * squaresAside;
  }

  /** The spread of the shortfalls, which is near 0 at the place on the front that this aims at. */
  double imbalance(double[] costs) {
    DoubleSummaryStatistics shortfalls = Arrays.stream(shortfalls(costs)).summaryStatistics();
    return shortfalls.getMax() - shortfalls.getMin();
  }

  private double[] shortfalls(double[] costs) {
    return IntStream.range(0, costs.length)
        .mapToDouble(k -> (costs[k] - reference[k]) / extents[k])
        .toArray();
  }
}
