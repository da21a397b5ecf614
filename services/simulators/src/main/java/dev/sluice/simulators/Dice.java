package dev.sluice.simulators;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The random numbers of one evaluation. */
final class Dice {
  private static final int FEW_TRIALS = 16;

  private final UniformRandomProvider source;
  private final ZigguratSampler.NormalizedGaussian gaussian;

  Dice(long seed) {
    source = new SplitMix64(seed);
    gaussian = ZigguratSampler.NormalizedGaussian.of(source);
  }

  /** Uniform in [0, 1). */
  double uniform() {
    return source.nextDouble();
  }

  /** Uniform in [−reach, reach). */
  double within(double reach) {
    return reach * (2 * uniform() - 1);
  }

  double gaussian() {
    return gaussian.sample();
  }

  double exponential() {
    return -StrictMath.log1p(-uniform());
  }

  double chiSquared(long degrees) {
    if (degrees == 0) {
      return 0;
    }
    return AhrensDieterMarsagliaTsangGammaSampler.of(source, (double) degrees / 2, 2).sample();
  }

  /**
   * A binomial count in logarithmic time. The median of n uniforms is beta distributed, and settles
   * half of the trials at once.
   */
  long binomial(long trials, double probability) {
    long successes = 0;
    long left = trials;
    double p = probability;
    while (left > FEW_TRIALS) {
      long rank = left / 2 + 1;
      double median =
          ChengBetaSampler.of(source, (double) rank, (double) (left + 1 - rank)).sample();
      if (median < p) {
        successes += rank;
        left -= rank;
        p = (p - median) / (1 - median);
      } else {
        left = rank - 1;
        p /= median;
      }
    }
    for (; left > 0; left--) {
      successes += uniform() < p ? 1 : 0;
    }
    return successes;
  }
}
