package dev.sluice.optimizer.gp;

import dev.sluice.optimizer.Vectors;
import org.jspecify.annotations.Nullable;

/** The models of the value and of failure, and the choices that follow from them. */
final class Surrogate {
  private static final int DESCENT_STEPS = 20;

  final Posterior value;
  private final @Nullable Posterior failure;

  Surrogate(Posterior value, @Nullable Posterior failure) {
    this.value = value;
    this.failure = failure;
  }

  void expect(double[] x, long replicates) {
    value.expect(x, replicates);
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

  /** What an answer is chosen by: its expected value, and a charge for doubt and for failures. */
  double merit(double[] x) {
    Posterior.Belief belief = value.at(x);
    return value.expected(belief) + Tuning.CAUTION * Math.sqrt(belief.variance()) - logSuccess(x);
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
