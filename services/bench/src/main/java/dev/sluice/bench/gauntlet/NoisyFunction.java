package dev.sluice.bench.gauntlet;

import dev.sluice.optimizer.Randomness;

/** A noisy function whose mean is known exactly. */
interface NoisyFunction {
  double mean(double[] x);

  double sample(double[] x, Randomness random);
}
