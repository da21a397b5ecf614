package dev.sluice.optimizer.resampling;

/** The bound on a mean that holds at every sample size at once: Liu and Teytaud 2019, Eq. 5. */
public final class EmpiricalBernstein {
  /** The exponent p in d_r = c / r^p of Mnih, Szepesvári and Audibert 2008. */
  private static final double DECAY = 1.1;

  private EmpiricalBernstein() {}

  /** The half-width for r values of this deviation, in a range of this width. */
  public static double halfWidth(double r, double deviation, double range, double errorRate) {
    double share = errorRate * (DECAY - 1) / DECAY / StrictMath.pow(r, DECAY);
    double log = StrictMath.log(3 / share);
    return deviation * Math.sqrt(2 * log / r) + 3 * range * log / r;
  }
}
