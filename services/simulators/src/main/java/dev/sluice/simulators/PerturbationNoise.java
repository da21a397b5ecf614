package dev.sluice.simulators;

/**
 * f(x) + S · (f(x + N_d) − f(x)) · N: Liu and Teytaud 2019, Section V-C. The asymmetric form
 * multiplies the noise by 1 + f(x) where the first coordinate is past the optimum's, and has no
 * noise elsewhere.
 */
final class PerturbationNoise extends NoisyLandscape {
  private final double level;
  private final boolean asymmetric;

  PerturbationNoise(Landscape landscape, double level, boolean asymmetric) {
    super(landscape);
    this.level = level;
    this.asymmetric = asymmetric;
  }

  @Override
  public double sample(double[] x, long seed) {
    double mean = landscape.at(x);
    if (asymmetric && x[0] <= landscape.optimum()[0]) {
      return mean;
    }
    Dice dice = new Dice(seed);
    double[] perturbed = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      perturbed[i] = x[i] + dice.gaussian();
    }
    double strength = asymmetric ? level * (1 + mean) : level;
    return mean + strength * (landscape.at(perturbed) - mean) * dice.gaussian();
  }
}
