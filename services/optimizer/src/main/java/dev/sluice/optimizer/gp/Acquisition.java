package dev.sluice.optimizer.gp;

import dev.sluice.optimizer.Randomness;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the point with the highest expected improvement over the region's centre. */
final class Acquisition {
  private final Surrogate model;
  private final TrustRegion region;
  private final Predicate<double[]> allowed;
  private final Posterior.Belief incumbent;
  private final boolean feasible;
  private final long replicates;
  private double @Nullable [] best;
  private double bestScore = Double.NEGATIVE_INFINITY;

  Acquisition(Surrogate model, TrustRegion region, long replicates, Predicate<double[]> allowed) {
    this.model = model;
    this.region = region;
    this.allowed = allowed;
    this.replicates = replicates;
    incumbent = model.value().at(region.centre());
    feasible = model.logFeasible(region.centre()) > StrictMath.log(0.5);
  }

  /** The best point that a random search finds, among those that are allowed. */
  Optional<double[]> maximize(double[] lowest, Randomness random) {

    consider(region.snap(lowest));
    for (int i = 0; i < Tuning.CANDIDATES; i++) {
      consider(
          switch (i % 3) {
            case 0 -> region.anywhere(random);
            case 1 -> region.around(region.centre(), random);
            default -> region.around(lowest, random);
          });
    }
    for (int i = 0; i < Tuning.CANDIDATES; i++) {
      consider(region.around(best == null ? lowest : best, random));
    }
    return Optional.ofNullable(best);
  }

  private void consider(double[] x) {
    double score = feasible ? logImprovement(model.value().at(x)) : 0;
    if (score > bestScore) {
      score += model.logSuccess(x) + model.logFeasible(x);
      if (score > bestScore && allowed.test(x)) {
        best = x;
        bestScore = score;
      }
    }
  }

  /**
   * log E max(0, f(incumbent) − f(x)), where both are uncertain (Zhou et al. 2024), lowered where
   * one more sample would teach little (Huang et al. 2006).
   */
  private double logImprovement(Posterior.Belief belief) {
    double sd = model.value().sdOfDifference(belief, incumbent);
    double noise = model.value().noiseAt(belief.mean()) / (double) replicates;
    double learnable = 1 - Math.sqrt(noise / (noise + belief.variance()));
    return StrictMath.log(sd * learnable)
        + Normal.logImprovement((incumbent.mean() - belief.mean()) / sd);
  }
}
