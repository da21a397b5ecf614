package dev.sluice.optimizer.resampling;

/**
 * How many samples each point gets. Equations are those of Liu and Teytaud 2019. A formula may give
 * 0 or overflow; {@link Resampling#replicates} makes a usable count of it.
 */
interface Rule {
  /** Eq. 10: ⌈1.1^(n/d) · max(1, √(n/d))⌉. */
  Rule DEFAULT =
      (n, d, sigma) -> Math.ceil(StrictMath.pow(1.1, n / d) * Math.max(1, Math.sqrt(n / d)));

  /** The count at iteration n, in dimension d, at step size sigma. */
  double at(double n, double d, double sigma);

  static Rule constant(long count) {
    return (n, d, sigma) -> (double) count;
  }

  /** A of Eq. 2: ⌈ζ^(n/d^κ)⌉. */
  static Rule exponential(double zeta, double kappa) {
    return (n, d, sigma) -> Math.ceil(StrictMath.pow(zeta, n / StrictMath.pow(d, kappa)));
  }

  /** ⌈K (n/d^κ)^ζ σ^−η⌉. With K = 1 it is C of Eq. 3, and with η = 0 too, B of Eq. 2. */
  static Rule polynomial(double scale, double zeta, double kappa, double eta) {
    return (n, d, sigma) ->
        Math.ceil(
            scale
                * StrictMath.pow(n / StrictMath.pow(d, kappa), zeta)
                * StrictMath.pow(sigma, -eta));
  }

  /** Eq. 4: ⌈A^ρ C^(1−ρ)⌉. With η = 0 it is Eq. 2. */
  static Rule combined(double zeta, double kappa, double eta, double rho) {
    Rule a = exponential(zeta, kappa);
    Rule c = polynomial(1, zeta, kappa, eta);
    return (n, d, sigma) -> {
      double first = a.at(n, d, sigma);
      double second = c.at(n, d, sigma);
      // Rounding must not turn 2^ρ · 2^(1−ρ) into 3.
      return first == second
          ? first
          : Math.ceil(StrictMath.pow(first, rho) * StrictMath.pow(second, 1 - rho));
    };
  }
}
