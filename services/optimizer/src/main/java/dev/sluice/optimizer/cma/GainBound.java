package dev.sluice.optimizer.cma;

import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;

/**
 * The lower bound on a generation's gain per evaluation (Dinu 2024, Eq. 19), and the running
 * estimates that it needs. They are kept per unit of length, so that they outlast a change of σ.
 */
final class GainBound implements Persistent {
  private final double alpha;
  private final double lipschitz;
  private final boolean printed;
  private double[] gradient;
  private double gradientVariance;
  private double curvature;

  /** The weight that the estimates have gathered since they began at zero. */
  private double gathered;

  GainBound(AdaptiveReevaluation.Parameters parameters, int dimension) {
    alpha = parameters.alpha();
    lipschitz = parameters.lipschitz();
    printed = parameters.rule() == AdaptiveReevaluation.Rule.PRINTED;
    gradient = new double[dimension];
  }

  /** Takes in a generation, and returns 2a/b (Eq. 21), or NaN if the bound has no maximum. */
  double bestReplicates(Improvements seen, double noiseVariance, Cma cma) {
    double unit = printed ? cma.sigma() : cma.radius();
    if (!observe(seen, unit)) {
      return Double.NaN;
    }
    // Both ‖g‖² and K·s are multiplied by σ² here, which leaves a/b as it is.
    double signal =
        unit * unit * (VectorMath.squaredNorm(gradient) - (printed ? 0 : gradientVariance));
    double ks =
        Double.isNaN(lipschitz)
            ? unit * unit * Math.abs(curvature) / gathered
            : lipschitz * cma.largestVariance();
    double d = seen.dimension();
    double offset = seen.offset();
    double share = ks / (4.0 * seen.size());
    double a = d * share * noiseVariance;
    double b = (offset - (seen.size() + d + 1) * share) * signal - offset * offset * d * share;
    return b > 0 && signal > 0 ? 2 * a / b : Double.NaN;
  }

  @Override
  public void persist(Archive archive) {
    gradient = archive.vector(gradient);
    gradientVariance = archive.number(gradientVariance);
    curvature = archive.number(curvature);
    gathered = archive.number(gathered);
  }

  /** Eqs. 24 and 25. Returns false for a generation that failed or overflowed. */
  private boolean observe(Improvements seen, double unit) {
    Moments gains = Moments.of(seen.gains());
    double[] slope = seen.slope(printed ? seen.offset() : -gains.mean());
    double variance = gains.variance() * seen.dimension() / seen.size() / (unit * unit);
    double bend = seen.curvature() / (unit * unit);
    if (!Double.isFinite(variance + bend)) {
      return false;
    }
    VectorMath.blend(gradient, 1 - alpha, alpha / unit, slope);
    gradientVariance = (1 - alpha) * (1 - alpha) * gradientVariance + alpha * alpha * variance;
    curvature += alpha * (bend - curvature);
    gathered += alpha * (1 - gathered);
    return true;
  }
}
