package dev.sluice.optimizer.gp;

/** The standard normal distribution in logarithms, which stay finite far out in its tails. */
final class Normal {
  private static final double LOG_ROOT_TWO_PI = 0.9189385332046728;

  private Normal() {}

  /** log Φ(z). */
  static double logCdf(double z) {
    double tail = logDensity(z) - StrictMath.log(Math.abs(z) + excess(Math.abs(z)));
    return z < 0 ? tail : StrictMath.log1p(-StrictMath.exp(tail));
  }

  /** log E max(0, z + N) = log(φ(z) + z Φ(z)) (Ament et al. 2023, equation 8). */
  static double logImprovement(double z) {
    double excess = excess(Math.abs(z));
    double tail = logDensity(z) + StrictMath.log(excess / (Math.abs(z) + excess));
    return z < 0 ? tail : StrictMath.log(z + StrictMath.exp(tail));
  }

  private static double logDensity(double z) {
    return -z * z / 2 - LOG_ROOT_TWO_PI;
  }

  /** E(N − t | N > t) for t ≥ 0: Laplace's continued fraction, within 0.1%. */
  private static double excess(double t) {
    int depth = 12;
    double rest = (Math.sqrt(t * t + 4 * (depth + 0.5)) - t) / 2;
    for (int k = depth; k >= 1; k--) {
      rest = k / (t + rest);
    }
    return rest;
  }
}
