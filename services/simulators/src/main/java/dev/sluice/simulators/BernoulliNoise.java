package dev.sluice.simulators;

/** 1 with probability f, else 0: Rolet and Teytaud 2010, Section 2. f is clipped to [0, 1]. */
final class BernoulliNoise extends NoisyLandscape {

  BernoulliNoise(Landscape unclipped) {
    super(
        new Landscape(x -> clip(unclipped.at(x)), unclipped.optimum(), clip(unclipped.minimum())));
  }

  @Override
  public double sample(double[] x, long seed) {
    return draw(x, 1, seed).mean();
  }

  @Override
  public Draw draw(double[] x, long count, long seed) {
    double probability = landscape.at(x);
    if (Double.isNaN(probability)) {
      // An overflow must fail, and not pass for a run of zeros, the best value there is.
      return new Draw(Double.NaN, Double.NaN);
    }
    double ones = (double) new Dice(seed).binomial(count, probability);
    double mean = ones / (double) count;
    return new Draw(mean, ones * (1 - mean));
  }

  private static double clip(double probability) {
    return Math.max(0, Math.min(1, probability));
  }
}
