package dev.sluice.optimizer.gp;

import dev.sluice.optimizer.Vectors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The models of the value, of failure, and of each output's excess over its limit. */
record Surrogate(Posterior value, @Nullable Posterior failure, List<Posterior> limits) {
  private static final int DESCENT_STEPS = 20;

  /** Takes note of samples that are still to come. */
  void expect(double[] x, long replicates) {
    value.expect(x, replicates);
    limits.forEach(limit -> limit.expect(x, replicates));
  }

  /** The logarithm of the chance that a sample at x succeeds. */
  double logSuccess(double[] x) {
    if (failure == null) {
      return 0;
    }
    Posterior.Belief belief = failure.at(x);
    double spread = Math.sqrt(belief.variance() + failure.noiseAt(belief.mean()));
    return Normal.logCdf((failure.warp.toZ(0.5) - belief.mean()) / spread);
  }

  /** The logarithm of the chance that every mean keeps its limit (Gardner et al. 2014). */
  double logFeasible(double[] x) {
    double sum = 0;
    for (Posterior limit : limits) {
      Posterior.Belief belief = limit.at(x);
      sum +=
          Normal.logCdf(
              (limit.warp.toZ(0) - limit.expected(belief)) / Math.sqrt(belief.variance()));
    }
    return sum;
  }

  /** How far x is from being feasible with enough confidence, or 0. */
  double shortfall(double[] x) {
    return Math.max(0, Tuning.LOG_CONFIDENCE - logFeasible(x));
  }

  /** The posterior mean's local minimum, by projected steps of Barzilai and Borwein (1988). */
  double[] descend(double[] from, TrustRegion region) {
    double[] x = from;
    double mean = value.mean(x);
    double[] slope = value.slope(x);
    double rate = 0.1 * value.data.unit / Math.sqrt(Vectors.dot(slope, slope));
    for (int step = 0; step < DESCENT_STEPS && Double.isFinite(rate); step++) {
      double[] next = region.clip(Vectors.plus(x, -rate, slope));
      double nextMean = value.mean(next);
      if (nextMean < mean) {
        double[] nextSlope = value.slope(next);
        double[] move = Vectors.plus(next, -1, x);
        double curvature = Vectors.dot(move, Vectors.plus(nextSlope, -1, slope));
        rate = curvature > 0 ? Vectors.dot(move, move) / curvature : 3 * rate;
        x = next;
        mean = nextMean;
        slope = nextSlope;
      } else {
        rate /= 4;
      }
    }
    return x;
  }
}
