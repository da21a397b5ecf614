package dev.sluice.optimizer.gp;

/**
 * The solver's constants. Lengths are in first search radii, and values are warped and
 * standardized. A "flat" one changed the regret by under 7% over the range given, on the problems
 * of docs/gp.md.
 */
final class Tuning {
  /** The design has 2 + 1.5 d points, and at most this share of the budget. Flat from 1 to 2 d. */
  static final double DESIGN_PER_AXIS = 1.5;

  static final double DESIGN_SHARE = 0.3;

  /** Every third point of the design lies anywhere in the box. */
  static final int DESIGN_GLOBAL = 3;

  /** The trust region at first, and at its widest: most of an axis that is 5 long. */
  static final double FIRST_RADIUS = 1.5;

  static final double WIDEST_RADIUS = 4;

  /** Without bounds, a search that still gains at this radius has run away, and ends. */
  static final double LARGEST_RADIUS = 1e9;

  /** Changes of the radius's logarithm. It holds still when 2 in 7 samples are clearly worse. */
  static final double AFTER_BETTER = 0.4;

  static final double AFTER_SIMILAR = 0.1;
  static final double AFTER_WORSE = -0.25;

  /** The standard deviations that make a difference clear. Flat from 2 to 4. */
  static final double CLEARLY = 3;

  /** The standard deviations below the model at which the best sample is checked by repeats. */
  static final double MISFIT = 2;

  /** The samples that it needs to overrule the model. Two agree too often by chance. */
  static final int PROOF = 3;

  /** A model learns from the points within this many radii. */
  static final double WINDOW_RADII = 8;

  /**
   * The shared length's prior is √d spreads of the points (Hvarfner et al. 2024). Flat from 0.6 to
   * 2.
   */
  static final double LENGTH_SD = 0.7;

  /** How far an axis's log length strays from the shared one. Flat from 0.25 to 0.5. */
  static final double AXIS_SD = 0.5;

  /** The prior of the function's log standard deviation. Flat from −0.5 to 0.5. */
  static final double SIGNAL = -0.5;

  static final double SIGNAL_SD = 1;

  /** The same for what earlier evaluations leave unexplained: as much as the noise. */
  static final double GUIDED_SIGNAL = -2;

  /** The priors of the added axes' term: tall and long, so nearly a parabola. */
  static final double ADDED_SIGNAL = 1.5;

  static final double ADDED_LENGTH = 1.4;

  /** Beside that term, the other's signal. A larger one lets noise move the earlier optimum. */
  static final double REMAINING_SIGNAL = -4;

  /** With added axes, every third point is a random step of this deviation from the answer. */
  static final int PROBE_PERIOD = 3;

  static final double PROBE_STEP = 0.4;

  /** The priors of the noises' log standard deviations: 14% and 5% of the values' spread. */
  static final double ADDITIVE_NOISE = -2;

  static final double RELATIVE_NOISE = -3;
  static final double NOISE_SD = 1.5;

  /**
   * The prior of the warp's knee is 5 lower quartiles. Below half of one, it would warp the noise.
   */
  static final double WARP = 1.6;

  static final double WARP_SD = 2;
  static final double LEAST_WARP = -0.7;

  /** The squared distance of two choices: that of two independent standardized coordinates. */
  static final double CHOICE_GAP = 2;

  /** A fit takes this many steps, whenever the data have grown by this share. */
  static final int FIT_STEPS = 8;

  static final double REFIT_GROWTH = 0.08;

  /** The candidates for a point: this many at random, and as many near the best. 18 cost 7%. */
  static final int CANDIDATES = 60;

  /** An answer keeps its limits with a chance of exp(−0.05), or 95%. */
  static final double LOG_CONFIDENCE = -0.05;

  /** An answer may be 1% likelier to fail than the best point that has worked. */
  static final double EXTRA_RISK = 0.01;

  /** With common seeds, a batch has at least this many points, of which one pays for the offset. */
  static final int SEED_BATCH = 4;

  /**
   * Squared standard errors of the earlier evaluations' model: 1 is expected, and what exceeds 3
   * adds up. One counts as 16 at most, so it takes three outliers to contradict them.
   */
  static final double USUAL_SURPRISE = 3;

  static final double LARGEST_SURPRISE = 16;
  static final double CONTRADICTION = 30;

  /** Bounds on time and memory, since a model of n points takes n³/6 steps and n²/2 numbers. */
  static final int MOST_POINTS = 200;

  static final int MOST_EARLIER = 1000;
  static final int MOST_PENDING = 64;

  private Tuning() {}
}
