package dev.sluice.optimizer.model;

import static dev.sluice.optimizer.mirrored.SearchConstants.EXACT_SKILL;
import static dev.sluice.optimizer.mirrored.SearchConstants.INNER_RING;
import static dev.sluice.optimizer.mirrored.SearchConstants.LARGEST_CHANGE;
import static dev.sluice.optimizer.mirrored.SearchConstants.LEAST_ERRORS;
import static dev.sluice.optimizer.mirrored.SearchConstants.VARIANCE_RATIO;
import static dev.sluice.optimizer.mirrored.SearchConstants.VISIBLE_BIAS;

import dev.sluice.optimizer.Vectors;

/** Keeps the samples as far out as the model holds: that is where a slope is measured best. */
final class RadiusRule {
  private RadiusRule() {}

  /** By how much to scale the ellipsoid after a stage. */
  static double factor(LocalFit fit, Paraboloid bowl, double skill, long replicates) {
    // This is 1/4 under plain noise, 1 under noise in the slope, and up to 4 where the model fails.
    double inner = INNER_RING * INNER_RING;
    double ratio =
        fit.slopeNoise().at(1, 1, 2.0 * (double) replicates)
            / (fit.slopeNoise().at(inner, inner, 2.0 * (double) replicates) / inner);
    double factor =
        Vectors.clamp(
            StrictMath.pow(VARIANCE_RATIO / ratio, 0.4), 1 / LARGEST_CHANGE, LARGEST_CHANGE);

    int d = fit.terms().dimension();
    double bias = fit.ridge().freedom(Terms.Block.SKEW) / d;
    double visible = 1 - 1 / (1 + VISIBLE_BIAS * Math.sqrt(2.0 / d));
    factor = Math.min(factor, bias > visible ? 0.75 : bias > visible / 2 ? 1 : LARGEST_CHANGE);

    // A wider ring finds a badly known place only where the noise does not grow with it.
    double whileUnsure = ratio > 2 ? 0.8 : ratio > VARIANCE_RATIO ? 1 : 1.3;
    factor = Math.max(factor, Math.min(whileUnsure, LEAST_ERRORS * bowl.placeError()));
    return !bowl.wasDamped()
        ? factor
        : Math.max(factor, skill > EXACT_SKILL ? LARGEST_CHANGE : 0.9);
  }
}
