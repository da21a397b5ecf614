package dev.sluice.simulators;

import org.apache.commons.math3.util.FastMath;

/**
 * f + level · (f − f*)^(z/2) · N: Cauwet 2014, Eq. 5. It is additive at z = 0, and multiplicative
 * at z = 2.
 */
final class GaussianNoise extends NoisyLandscape {
  private final double level;
  private final double z;

  GaussianNoise(Landscape landscape, double level, double z) {
    super(landscape);
    this.level = level;
    this.z = z;
  }

  @Override
  public double sample(double[] x, long seed) {
    return draw(x, 1, seed).mean();
  }

  /** The mean of Gaussian samples is Gaussian, and their spread an independent chi-squared. */
  @Override
  public Draw draw(double[] x, long count, long seed) {
    double mean = landscape.at(x);
    double deviation =
        z == 0 ? level : level * FastMath.pow(Math.max(0, mean - landscape.minimum()), z / 2);
    Dice dice = new Dice(seed);
    return new Draw(
        mean + deviation * dice.gaussian() / Math.sqrt((double) count),
        deviation * deviation * dice.chiSquared(count - 1));
  }
}
