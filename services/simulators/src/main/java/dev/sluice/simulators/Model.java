package dev.sluice.simulators;

import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * A simulator that ships with Sluice. It is safe to share between threads. A point is the study's
 * parameters, flattened in the file's order, and lower values are better.
 */
public interface Model {
  /** One evaluation, which the point and the seed decide. */
  double sample(double[] x, long seed);

  /** The expected value of a sample, if it is known. */
  OptionalDouble trueMean(double[] x);

  /** The lowest expected value, if it is known. */
  OptionalDouble bestMean();

  /** A point with the lowest expected value, if one is known. */
  default Optional<double[]> optimum() {
    return Optional.empty();
  }

  /**
   * The mean and spread of {@code count} independent samples. Gaussian and Bernoulli noise draw
   * them in one step, from their exact distribution.
   */
  default Draw draw(double[] x, long count, long seed) {
    SplitMix64 seeds = new SplitMix64(seed);
    double mean = 0;
    double squares = 0;
    for (long i = 1; i <= count; i++) {
      double value = sample(x, seeds.nextLong());
      double delta = value - mean;
      mean += delta / (double) i;
      squares += delta * (value - mean);
    }
    return new Draw(mean, squares);
  }

  /** The mean of some samples, and the sum of their squared deviations from it. */
  record Draw(double mean, double squares) {}
}
