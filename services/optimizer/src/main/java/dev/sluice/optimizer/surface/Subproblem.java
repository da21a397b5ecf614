package dev.sluice.optimizer.surface;

import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The best point of a region by its models, with each limit held by a margin. It uses the method of
 * multipliers (Nocedal and Wright 2006, section 17.4), on criteria scaled to a variation of 1.
 */
final class Subproblem {
  private static final int MULTIPLIER_UPDATES = 8;
  private static final double PENALTY = 10;

  /** A limit that the region cannot reach is approached by this much of its variation. */
  private static final double MOST_DEMANDED = 0.7;

  /** Covers what the method leaves of a violation, for limits without noise. */
  private static final double LEAST_MARGIN = 1e-3;

  /** A slope that is all noise then moves an axis by a third of its radius. */
  private static final double DAMPING = 1.5;

  /**
   * @param weights of the criteria in the Lagrangian at the solution, in their own units
   * @param reach as {@link ModelRegion#reach} gives it, before rounding
   */
  record Solution(double[] x, double[] weights, double reach) {}

  private final Box box;
  private final LocalModels models;
  private final ModelRegion region;
  private final Scalarization aim;
  private final double margin;
  private final int objectives;
  private final double[] scales;
  private final double[] offsets;
  private final double[] multipliers;
  private final double[] slopes;
  private final double aimScale;
  private double reachMultiplier;
  private double damping;

  private Subproblem(Box box, LocalModels models, Scalarization aim, double margin) {
    this.box = box;
    this.models = models;
    this.aim = aim;
    this.margin = margin;
    region = models.region();
    objectives = models.criteria().objectives();
    scales = IntStream.range(0, models.criteria().count()).mapToDouble(models::scale).toArray();
    offsets = new double[scales.length];
    multipliers = new double[scales.length];
    slopes = new double[objectives];
    aim.value(models.costs(region.centre()), slopes);
    aimScale = Vectors.dot(Arrays.stream(slopes).map(Math::abs).toArray(), scales);
  }

  /** {@code margin} counts standard errors, and is negative for an optimist. */
  static Solution solve(Box box, LocalModels models, Scalarization aim, double margin) {
    return new Subproblem(box, models, aim, margin).solve();
  }

  private Solution solve() {
    double[] relaxed = descend(region.centre(), null);
    double[] weights = weights();
    double[] x = box.snap(relaxed);
    long integers = IntStream.range(0, x.length).filter(region::isDiscrete).count();
    if (integers > 0) {
      x = new LatticeSearch(box, models, aim, margin).improve(x);
      if (integers < x.length) {
        x = box.snap(descend(x, x));
      }
    }
    return new Solution(x, weights, ModelRegion.reach(region.local(relaxed)));
  }

  private double[] descend(double[] from, double @Nullable [] fixed) {
    ProjectedGradient descent = new ProjectedGradient(box, region, fixed);
    double[] x = from;
    for (int update = 0; update < MULTIPLIER_UPDATES; update++) {
      correctAt(x);
      x = descent.minimize(this::lagrangian, x);
      double[] u = region.local(x);
      for (int k = objectives; k < scales.length; k++) {
        multipliers[k] =
            Math.max(
                0,
                multipliers[k] + PENALTY * (models.surface(k).value(u) + offsets[k]) / scales[k]);
      }
      reachMultiplier = Math.max(0, reachMultiplier + PENALTY * (ModelRegion.reach(u) - 1));
    }
    return x;
  }

  /**
   * Takes the corrections and margins at {@code x} as constants, and damps by the slopes' noise.
   */
  private void correctAt(double[] x) {
    double[] u = region.local(x);
    double[] weights = weights();
    double slopeVariance = 0;
    for (int k = 0; k < scales.length; k++) {
      Surface surface = models.surface(k);
      Prediction prediction = models.predict(k, x);
      offsets[k] = prediction.mean() - surface.value(u);
      if (k >= objectives) {
        offsets[k] += margin * prediction.error() + LEAST_MARGIN * surface.variation();
        offsets[k] =
            Math.min(offsets[k], MOST_DEMANDED * surface.variation() - surface.coefficients()[0]);
      }
      slopeVariance += weights[k] * weights[k] * surface.slopeVariance();
    }
    damping = DAMPING * Math.sqrt(slopeVariance);
  }

  private double[] weights() {
    double[] weights = new double[scales.length];
    Arrays.setAll(weights, k -> k < objectives ? slopes[k] / aimScale : multipliers[k] / scales[k]);
    return weights;
  }

  private double lagrangian(double[] u, double[] gradient) {
    SurfacePolynomial form = models.surface(0).form();
    double[] terms = form.terms(u);
    double[] costs = new double[objectives];
    Arrays.setAll(costs, k -> Vectors.dot(models.surface(k).coefficients(), terms) + offsets[k]);
    double value = aim.value(costs, slopes) / aimScale + damping * Vectors.dot(u, u);
    double[] combined = new double[terms.length];
    for (int k = 0; k < scales.length; k++) {
      double[] coefficients = models.surface(k).coefficients();
      if (k < objectives) {
        Vectors.addScaled(combined, slopes[k] / aimScale, coefficients, 0);
      } else {
        double excess = (Vectors.dot(coefficients, terms) + offsets[k]) / scales[k];
        double force = Math.max(0, multipliers[k] + PENALTY * excess);
        value += force * force / (2 * PENALTY);
        Vectors.addScaled(combined, force / scales[k], coefficients, 0);
      }
    }
    double force = Math.max(0, reachMultiplier + PENALTY * (ModelRegion.reach(u) - 1));
    double[] slope = form.gradient(combined, u);
    for (int i = 0; i < u.length; i++) {
      gradient[i] +=
          slope[i]
              + 2 * damping * u[i]
              + force * 4 * u[i] * u[i] * u[i] / ModelRegion.allowedReach(u.length);
    }
    return value + force * force / (2 * PENALTY);
  }
}
