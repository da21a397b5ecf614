package dev.sluice.optimizer.surface;

import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.surface.Surface.Residuals;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Keeps a region as wide as its models hold. A wide one sees slopes through noise, and a narrow one
 * has little bias, so it grows until the Lagrangian's lack of fit shows beside the pure error.
 */
final class RegionSizing {
  private static final double SIGNIFICANT = 2;
  private static final double TRAVELLING = 1.4;
  private static final double WIDENING = 1.15;
  private static final double NARROWING = 0.8;
  private static final double RETREATING = 0.65;
  private static final double GOOD_MISFIT = 0.1;
  private static final double BAD_MISFIT = 0.25;
  private static final double CLEAR_SLOPE_ERROR = 0.3;
  private static final double BAD_BIAS = 0.3;

  /** Without a reason to travel, a region stays within this many first radii. */
  private static final double WIDEST_AT_REST = 2.5;

  private static final double SHAPE_RATE = 0.2;
  private static final double MOST_ELONGATION = 30;

  private final LocalModels models;
  private final double[] weights;
  private final double[] lagrangian;
  private final boolean travelling;

  RegionSizing(LocalModels models, Subproblem.Solution step) {
    this.models = models;
    weights = step.weights();
    travelling = step.reach() > 0.8;
    lagrangian = new double[models.surface(0).coefficients().length];
    for (int k = 0; k < weights.length; k++) {
      Vectors.addScaled(lagrangian, weights[k], models.surface(k).coefficients(), 0);
    }
  }

  /** The factor for each radius. */
  double[] factors(boolean noisy) {
    ModelRegion region = models.region();
    int dimension = region.centre().length;
    double common = commonFactor(noisy);
    double slopeError = Math.sqrt(combined(Surface::slopeVariance));
    // Integers at their least radius keep the misfit up, however narrow the other axes get.
    boolean integersStay =
        IntStream.range(0, dimension).anyMatch(i -> region.isDiscrete(i) && region.isLeast(i));
    double[] effects = new double[dimension];
    Arrays.setAll(effects, this::effect);
    double floor =
        2 * slopeError + 0.1 * Math.sqrt(Vectors.meanSquare(effects)) + Double.MIN_NORMAL;
    double[] logs = Arrays.stream(effects).map(effect -> StrictMath.log(effect + floor)).toArray();
    double typical = Moments.of(logs).mean();
    double size = region.size();
    double[] factors = new double[dimension];
    for (int i = 0; i < dimension; i++) {
      double shape = StrictMath.exp(SHAPE_RATE * (typical - logs[i]));
      double relative = region.radius(i) / size;
      boolean tooLong = shape > 1 ? relative > MOST_ELONGATION : relative < 1 / MOST_ELONGATION;
      factors[i] = tooLong ? common : common * shape;
      if (integersStay && !region.isDiscrete(i) && effects[i] < 4 * slopeError) {
        factors[i] = Math.max(1, factors[i]);
      }
      if (!travelling && region.radius(i) > WIDEST_AT_REST) {
        factors[i] = Math.min(1, factors[i]);
      }
    }
    return factors;
  }

  /** What lies between the design's points, such as a pole at a bound, shows only in the checks. */
  boolean isContradicted() {
    double shownBias = 0;
    for (int k = 0; k < weights.length; k++) {
      shownBias += weights[k] * weights[k] * models.models().get(k).shownBiasVariance();
    }
    return Math.sqrt(shownBias) > BAD_BIAS * variation();
  }

  /** Whether clear slopes put the answer among a lattice's neighbours. More width is only bias. */
  boolean isAmongNeighbours() {
    return !travelling
        && models.region().isCoarseLattice()
        && Math.sqrt(combined(Surface::slopeVariance)) < CLEAR_SLOPE_ERROR * variation();
  }

  private double variation() {
    return Math.sqrt(combined(it -> it.variation() * it.variation()));
  }

  private double commonFactor(boolean noisy) {
    double variation = variation();
    if (variation == 0) {
      return TRAVELLING;
    }
    if (isContradicted()) {
      return RETREATING;
    }
    double misfit = Math.sqrt(combined(Surface::misfitVariance)) / variation;
    if (isAmongNeighbours()) {
      return RETREATING;
    }
    boolean replicated = models.surface(0).sums().pureFreedom() >= 2;
    boolean lacksFit =
        !noisy || (replicated ? lackOfFit(variation) > SIGNIFICANT : misfit < GOOD_MISFIT);
    if (travelling) {
      if (!lacksFit) {
        return replicated ? TRAVELLING : 1;
      }
      return misfit < GOOD_MISFIT ? WIDENING : misfit < BAD_MISFIT ? 1 : NARROWING;
    }
    if (!lacksFit) {
      return replicated ? WIDENING : 1;
    }
    return misfit > BAD_MISFIT || !noisy ? RETREATING : NARROWING;
  }

  /** The two F tests for lack of fit (Myers and Montgomery, section 2.7.4), as one normal score. */
  private double lackOfFit(double variation) {
    return (score(Surface::sums, variation) + score(Surface::differences, variation))
        / Math.sqrt(2);
  }

  private double score(Function<Surface, Residuals> kind, double variation) {
    double rounding = 1e-10 * variation * variation;
    double total = combined(it -> kind.apply(it).total()) + rounding;
    double pure = combined(it -> kind.apply(it).pure()) + rounding;
    Residuals counts = kind.apply(models.surface(0));
    return StrictMath.log(total / pure)
        / Math.sqrt(2 / counts.totalFreedom() + 2 / counts.pureFreedom());
  }

  /** How much one radius along this axis matters: by its curvature, and less by its slopes. */
  private double effect(int axis) {
    double slopes =
        Math.sqrt(combined(it -> it.coefficients()[1 + axis] * it.coefficients()[1 + axis]));
    return Math.abs(models.surface(0).form().curvature(lagrangian, axis)) + slopes / 4;
  }

  /** A variance of the Lagrangian, as if the criteria were independent. */
  private double combined(ToDoubleFunction<Surface> variance) {
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      sum += weights[k] * weights[k] * variance.applyAsDouble(models.surface(k));
    }
    return sum;
  }
}
