package dev.sluice.engine.measure;

import dev.sluice.optimizer.Moments;
import java.util.Arrays;

/** A point's values by the turn in which they were taken. Two points' turns pair up in time. */
final class TurnMeans {
  /** One run in 2,000 passes this by chance. */
  private static final double DRIFT_SCORE = 3.3;

  private TurnMeans() {}

  /**
   * For each turn, the overall mean plus that turn's part in its error. They average to the mean
   * even if the turns hold unequal numbers of values. NaN values are left out.
   */
  static double[] of(Turns turns, double[]... series) {
    Moments all =
        Moments.of(
            Arrays.stream(series)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .toArray());
    double[] means = new double[turns.count()];
    for (int turn = 0; turn < means.length; turn++) {
      double excess = 0;
      for (double[] values : series) {
        for (int i = turns.first(turn, values.length);
            i < turns.first(turn + 1, values.length);
            i++) {
          excess += Double.isNaN(values[i]) ? 0 : values[i] - all.mean();
        }
      }
      means[turn] = all.mean() + excess * means.length / (double) all.count();
    }
    return means;
  }

  /**
   * Whether neighbours are more alike than chance allows, by the ratio of von Neumann 1941: without
   * drift, r = 1 − Σ(xᵢ₊₁ − xᵢ)² / 2Σ(xᵢ − x̄)² has mean 0 and variance (n − 2)/(n² − 1).
   */
  static boolean drift(double[] means) {
    double n = means.length;
    double steps = 0;
    for (int i = 1; i < means.length; i++) {
      steps += (means[i] - means[i - 1]) * (means[i] - means[i - 1]);
    }
    double correlation = 1 - steps / (2 * Moments.of(means).squares());
    return n > 2 && correlation > DRIFT_SCORE * Math.sqrt((n - 2) / (n * n - 1));
  }
}
