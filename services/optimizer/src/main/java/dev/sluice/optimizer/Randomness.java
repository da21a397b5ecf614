package dev.sluice.optimizer;

import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import org.apache.commons.rng.RestorableUniformRandomProvider;
import org.apache.commons.rng.core.RandomProviderDefaultState;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** A seeded random generator whose state is saved with its solver's. */
public final class Randomness implements Persistent {
  private final RestorableUniformRandomProvider source;
  private final NormalizedGaussianSampler gaussian;

  public Randomness(long seed) {
    SplitMix64 mixer = new SplitMix64(seed);
    source =
        new XoShiRo256PlusPlus(
            mixer.nextLong(), mixer.nextLong(), mixer.nextLong(), mixer.nextLong());
    gaussian = ZigguratSampler.NormalizedGaussian.of(source);
  }

  public double gaussian() {
    return gaussian.sample();
  }

  public double[] gaussians(int count) {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = gaussian.sample();
    }
    return values;
  }

  /** Uniform in [0, 1). */
  public double uniform() {
    return source.nextDouble();
  }

  /** Uniform in 0 … bound − 1. */
  public int below(int bound) {
    return source.nextInt(bound);
  }

  /** A seed for another generator. */
  public long seed() {
    return source.nextLong();
  }

  @Override
  public void persist(Archive archive) {
    byte[] state = archive.bytes(((RandomProviderDefaultState) source.saveState()).getState());
    source.restoreState(new RandomProviderDefaultState(state));
  }
}
