package dev.sluice.simulators;

import java.util.Optional;
import java.util.OptionalDouble;

/** Noise around a function, whose value stays the mean. */
abstract class NoisyLandscape implements Model {
  final Landscape landscape;

  NoisyLandscape(Landscape landscape) {
    this.landscape = landscape;
  }

  @Override
  public final OptionalDouble trueMean(double[] x) {
    return OptionalDouble.of(landscape.at(x));
  }

  @Override
  public final OptionalDouble bestMean() {
    return OptionalDouble.of(landscape.minimum());
  }

  @Override
  public final Optional<double[]> optimum() {
    return Optional.of(landscape.optimum().clone());
  }
}
