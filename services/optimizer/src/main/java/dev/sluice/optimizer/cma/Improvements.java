package dev.sluice.optimizer.cma;

import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Ranking;
import dev.sluice.optimizer.Summary;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One generation as AR-CMA-ES sees it (Dinu 2024, Eq. 4).
 *
 * @param z each offspring's standard normal vector
 * @param gains ΔL, the centre's value minus each offspring's
 */
record Improvements(double[][] z, double[] gains) {

  /** An offspring that {@link Ranking} puts behind another never gains more than that one. */
  static Improvements of(List<Candidate> offspring, List<Summary> summaries, Summary centre) {
    int[] order = Ranking.bestFirst(summaries);
    double worst = summaries.get(order[0]).mean();
    double base = Double.isFinite(centre.mean()) ? centre.mean() : worst;
    double[] gains = new double[order.length];
    for (int k : order) {
      worst = summaries.get(k).mean() > worst ? summaries.get(k).mean() : worst;
      gains[k] = base - worst;
    }
    return new Improvements(offspring.stream().map(Candidate::z).toArray(double[][]::new), gains);
  }

  int size() {
    return gains.length;
  }

  int dimension() {
    return z[0].length;
  }

  /** A, the least offset that leaves no weight negative. The thesis misprints its sign. */
  double offset() {
    return -Arrays.stream(gains).min().orElseThrow();
  }

  /** Σ (ΔL + offset) z / λ, which estimates the downhill gradient whatever the offset (Eq. 24). */
  double[] slope(double offset) {
    double[] weights = Arrays.stream(gains).map(gain -> (gain + offset) / size()).toArray();
    return VectorMath.weightedSum(weights, z);
  }

  /** The weights of Eq. 5, or null if no offspring differs from the others. */
  double @Nullable [] weights() {
    double offset = offset();
    double[] weights = Arrays.stream(gains).map(gain -> gain + offset).toArray();
    VectorMath.scale(weights, 1 / Arrays.stream(weights).sum());
    return VectorMath.squaredNorm(weights) > 0 ? weights : null;
  }

  /**
   * The mean second derivative in whitened space, from the regression of the values on ‖z‖². It is
   * what Eq. 17 bounds by K times the largest eigenvalue.
   */
  double curvature() {
    Moments lengths = Moments.of(Arrays.stream(z).mapToDouble(VectorMath::squaredNorm).toArray());
    double meanLength = lengths.mean() * size() / (size() + 1);
    double cross = 0;
    for (int k = 0; k < size(); k++) {
      cross -= gains[k] * (VectorMath.squaredNorm(z[k]) - meanLength);
    }
    // The centre is one more point, with no length and no gain.
    return 2 * cross / lengths.plus(0).squares();
  }
}
