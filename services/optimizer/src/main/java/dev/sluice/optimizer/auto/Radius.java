package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.auto.Terms.Block;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import org.apache.commons.math3.util.FastMath;

/**
 * The trade of bias against noise. Far samples say more about where the minimum lies, so the radius
 * grows until the model's errors show, or until the noise grows faster than the slope.
 */
final class Radius implements Persistent {
  private static final double MOST_GROWTH = 1.4;
  private static final double MOST_SHRINKAGE = 0.58;
  private static final double MOST_REACH = 2.2;

  // The strength at which the third-order terms are held. Their fit removes most of the bias, but
  // not at a kink, so it is as low as chance allows: so many of a strength's standard errors.
  private static final double HELD_ERRORS = 4.8;
  private static final double LEAST_HELD = 1.5;

  /** The cubes are held this much higher, because their correction is the more exact. */
  private static final double CUBES_EXTRA = 0.9;

  // The weight of the latest stage in the running mean of the skew's credit, and the mean that
  // counts.
  private static final double LATEST = 0.4;
  private static final double SKEWED = 0.25;
  private static final double MOST_FORESIGHT = 5;

  /** Above this multiple of the noise, the model's errors are the larger problem. */
  private static final double POOR_FIT = 3;

  private static final double POOR_FIT_SHRINKAGE = 0.75;
  private static final double POOR_FIT_REACH = 1.5;
  // The roughness at which a survey begins and ends, and the ripples' least size beside the bowl.
  private static final double ROUGH_FROM = 0.55;
  private static final double ROUGH_UNTIL = 0.4;
  private static final double RIPPLES = 0.6;

  /** The radius after a survey, in standard errors of its answer. */
  private static final double ZOOM = 1.5;

  /** While the centre travels, the radius is at least this multiple of its stride. */
  private static final double STRIDE = 1.6;

  /** A bowl's slope grows by 1.55 between the two radii; much more than that is a wall. */
  private static final double MOST_STEEPENING = 1.7;

  /** How much more the outer radius must tell than the inner one to be worth its bias. */
  private static final double NEUTRAL = 1.15;

  // The powers with which the radius answers each signal. A cubic's strength grows as its sixth.
  private static final double NOISE_RESPONSE = 1.3;
  private static final double BIAS_RESPONSE = 0.2;

  /** Ripples are averaged out from afar, once, before the search closes in on one of them. */
  private enum Survey {
    NOT_NEEDED,
    UNDER_WAY,
    DONE
  }

  /**
   * What the rule needs to know besides the model.
   *
   * @param error the standard error of the minimum's place, in radii
   * @param stride how far the centre has to travel, in radii, if the last step was a gain
   * @param foresight how many times the present samples there will be in the end
   * @param timeToSurvey whether enough of the budget is left to go on with a survey
   */
  record Outlook(
      double error, double stride, double foresight, boolean timeToSurvey, long replicates) {}

  private double reach = 1;
  private Survey survey = Survey.NOT_NEEDED;
  private boolean zoomed;
  private double skewCredit;

  /** The radius within which the model is trusted; at least 1, the radius that is sampled. */
  double reach() {
    return reach;
  }

  void narrowReach() {
    reach = 1;
  }

  /** Whether recent slopes have needed a correction that only inner pairs can give. */
  boolean isSkewed() {
    return skewCredit > SKEWED;
  }

  boolean isSurveying() {
    return survey == Survey.UNDER_WAY;
  }

  /** Whether the last change ended a survey, whose samples say nothing about a single ripple. */
  boolean hasJustZoomed() {
    return zoomed;
  }

  /** The factor on the radius. */
  double adapt(LocalModel model, Misfit misfit, Outlook outlook) {
    skewCredit += LATEST * (model.credit(Block.SKEW) - skewCredit);
    boolean poor = misfit.overNoise() > POOR_FIT;
    if (survey != Survey.DONE) {
      boolean rough =
          poor
              && ripplesMatter(model)
              && misfit.roughness() > (isSurveying() ? ROUGH_UNTIL : ROUGH_FROM);
      survey = rough ? Survey.UNDER_WAY : Survey.NOT_NEEDED;
    }
    zoomed = isSurveying() && !outlook.timeToSurvey;
    if (zoomed) {
      survey = Survey.DONE;
      reach = 1;
      return Vectors.clamp(ZOOM * outlook.error, 0.03, 0.5);
    }
    if (isSurveying()) {
      reach = MOST_GROWTH;
      return MOST_GROWTH;
    }
    double allowed = reach * biasAllows(model, outlook.foresight);
    double growth =
        Math.min(
            allowed < reach ? Math.min(allowed, 1) : allowed,
            noiseFavours(model, outlook.replicates));
    if (poor) {
      growth = Math.min(growth, POOR_FIT_SHRINKAGE);
      allowed = Math.min(allowed, growth * POOR_FIT_REACH);
    }
    growth = Math.max(growth, Math.min(MOST_GROWTH, STRIDE * outlook.stride));
    reach = Vectors.clamp(allowed / growth, 1, MOST_REACH);
    return growth;
  }

  /** A kink looks rough too, but what it leaves unexplained is small beside the bowl. */
  private static boolean ripplesMatter(LocalModel model) {
    return model.scatter(1, 1) * Math.sqrt(model.slope().length) > RIPPLES * model.steepness(0, 1);
  }

  /** The factor on the reach that keeps the third-order terms just visible above the noise. */
  private static double biasAllows(LocalModel model, double foresight) {
    double held = Math.max(LEAST_HELD, HELD_ERRORS * Math.sqrt(2.0 / model.slope().length));
    double excess =
        Math.max(
            foreseen(model, Block.SKEW, foresight) / held,
            foreseen(model, Block.CUBES, foresight) / (held + CUBES_EXTRA));
    return Vectors.clamp(FastMath.pow(excess, -BIAS_RESPONSE), MOST_SHRINKAGE, MOST_GROWTH);
  }

  /** Samples should be taken where they will still be trusted at the end. */
  private static double foreseen(LocalModel model, Block block, double foresight) {
    return model.strength(block)
        * (1 + model.credit(block) * (Math.min(foresight, MOST_FORESIGHT) - 1));
  }

  /** Compares the ratio of slope to noise at the radii 0.85 and 0.55. */
  private static double noiseFavours(LocalModel model, long replicates) {
    double inner = model.steepness(0.15, 0.6);
    double outer = Math.max(0, model.steepness(0.6, 1));
    // The exponent carries the ratio over from the radii 0.8 and 0.375, where it was measured.
    double signal =
        inner > 0 ? Math.min(MOST_STEEPENING, FastMath.pow(outer / inner, 0.57)) : 0.85 / 0.55;
    double noise = model.scatter(0.85, replicates) / model.scatter(0.55, replicates);
    return Vectors.clamp(
        FastMath.pow(signal / noise / NEUTRAL, NOISE_RESPONSE), MOST_SHRINKAGE, MOST_GROWTH);
  }

  @Override
  public void persist(Archive archive) {
    reach = archive.number(reach);
    survey = archive.choice(survey);
    zoomed = archive.flag(zoomed);
    skewCredit = archive.number(skewCredit);
  }
}
