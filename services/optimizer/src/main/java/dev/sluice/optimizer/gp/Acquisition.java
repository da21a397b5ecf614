package dev.sluice.optimizer.gp;

import dev.sluice.optimizer.Randomness;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the point with the highest expected improvement over the region's centre. */
final class Acquisition {
  private final Surrogate model;
  private final TrustRegion region;
  private final Predicate<double[]> allowed;
  private final Posterior.Belief incumbent;
  private final long replicates;
  private double @Nullable [] best;
  private double bestScore = Double.NEGATIVE_INFINITY;

  Acquisition(Surrogate model, TrustRegion region, long replicates, Predicate<double[]> allowed) {
    this.model = model;
    this.region = region;
    this.allowed = allowed;
    this.replicates = replicates;
    incumbent = model.value.at(region.centre());
  }

  /** The best point that a random search finds, or null if it finds none that is allowed. */
  double @Nullable [] maximize(double[] lowest, Randomness random) {
    consider(region.snap(lowest));
    for (int i = 0; i < Tuning.CANDIDATES; i++) {
      consider(
          switch (i % 3) {
            case 0 -> region.anywhere(random);
            case 1 -> region.around(region.centre(), random);
            default -> region.around(lowest, random);
          });
    }
    for (int i = 0; i < Tuning.REFINEMENTS; i++) {
      consider(region.around(best == null ? lowest : best, random));
    }
    return best;
  }

  private void consider(double[] x) {
    double score = logImprovement(model.value.at(x));
    if (score > bestScore) {
      score += model.logSuccess(x);
      if (score > bestScore && allowed.test(x)) {
        best = x;
        bestScore = score;
      }
    }
  }

  private double logImprovement(Posterior.Belief belief) {
    double noise = model.value.noiseAt(belief.mean()) / (double) replicates;
    double covariance = model.value.covariance(belief, incumbent);
    double gain = incumbent.mean() - belief.mean();
    double sd =
        Math.sqrt(Math.max(1e-30, belief.variance() + incumbent.variance() - 2 * covariance));
    if (Tuning.ACQ == 1) {
      sd =
          Math.max(
              1e-15,
              Math.abs(belief.variance() - covariance) / Math.sqrt(belief.variance() + noise));
    } else if (Tuning.ACQ == 3) {
      sd = Math.sqrt(belief.variance());
    }
    double score = StrictMath.log(sd) + Normal.logImprovement(gain / sd);
    return Tuning.ACQ == 0
        ? score + StrictMath.log(1 - Math.sqrt(noise / (noise + belief.variance())))
        : score;
  }
}
