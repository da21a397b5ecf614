package dev.sluice.optimizer.mirrored;

/**
 * Every constant of {@code auto}, {@code ranks} and {@code model} that was chosen, not derived. d
 * is the number of axes. docs/auto.md has what each mechanism earns.
 */
public final class SearchConstants {
  // The policy.

  /** Up to this budget {@code gp} runs. */
  public static final double SMALL_BUDGET = 300;

  /** The model is first tested after this many samples times d + 4: three pairs for each axis. */
  public static final double FIRST_TEST = 6;

  /**
   * Tests follow each other at this factor in the samples, so their cost is a few times the last
   * one's.
   */
  public static final double TEST_SPACING = 1.25;

  /**
   * The model takes over if it predicts this share of the variation in samples that it has not
   * seen.
   */
  public static final double TRUSTED_SKILL = 0.35;

  /** It also takes over if the Mann–Kendall z of the ranks' progress is below this. */
  public static final double STALLED_TREND = 1;

  /** That test has no power before this many samples times d + 2. */
  public static final double FIRST_STALL = 30;

  /** Nor with fewer generations than this in the later half of the turn. */
  public static final double FEWEST_MEDIANS = 12;

  /**
   * The model knows nothing of failures, so it leads only while at most this share fails for its
   * place.
   */
  public static final double MOST_FAILURES = 0.1;

  /** A turn lasts until the samples have grown by this factor: the lag of Cauwet et al. 2016. */
  public static final double TURN_GROWTH = 2;

  /** The share of the samples so far that a race between two searches' answers may take. */
  public static final double RACE_SHARE = 0.03;

  /**
   * An untrusted model that has narrowed by this factor is closing in, which ranks do as well.
   * After they stalled, it takes its cube.
   */
  public static final double NARROWED = 0.5;

  /**
   * Residuals of so many times the noise's variance are detail that the model only smooths over.
   */
  public static final double ROUGH = 20;

  /** A model that predicts this share has nothing to smooth over, and may lengthen its steps. */
  public static final double EXACT_SKILL = 0.9;

  // The search by ranks.

  /** Generations in a row that must each have a point better than the start. */
  public static final double OPENING_WINS = 3;

  /** The radius's factor after one that has none. After a generation of ties it is the inverse. */
  public static final double OPENING_SHRINK = 0.67;

  /**
   * After so many generations of ties at a level above the best seen, the search goes back there.
   */
  public static final double LOST_GENERATIONS = 4;

  /** Pairs in a generation are at least the samples so far over this times d + 2. */
  public static final double GROWTH_PERIOD = 48;

  /**
   * Unless common seeds cancel the noise, they are also at least the budget over this times d + 2,
   * up to five times the usual number.
   */
  public static final double PLANNED_PERIOD = 12;

  /** Under common seeds, so many pairs share a seed. */
  public static final double PAIRS_PER_SEED = 4;

  /** A point beyond a bound lands this share of its excess inside. */
  public static final double REFLECTION = 0.1;

  /** And loses this share of λ / 2 ranks for each mean square of that excess, in spreads. */
  public static final double OUTSIDE_PENALTY = 0.3;

  /** The shape's learning rate, over that of Hansen 2016, eq. 58. */
  public static final double SHAPE_RATE = 1.5;

  /**
   * With fewer points than axes, the centre also steps away from the worse half, at this weight
   * (Arnold 2006). With more, that would push it off any optimum that lies beside a cliff.
   */
  public static final double WORSE_HALF = 0.4;

  /** A large population would otherwise replace the shape by that of a few noisy generations. */
  public static final double LARGEST_SHAPE_RATE = 0.2;

  /**
   * The same for single axes, which are learned faster (Ros and Hansen 2008) where a generation has
   * fewer points than axes.
   */
  public static final double LARGEST_AXIS_RATE = 0.025;

  /** Ranks run ahead as far as the model would after this share of their samples. */
  public static final double RANKS_AHEAD = 0.07;

  /** A centre at a share s of the samples so far counts in the answer as s to this power. */
  public static final double AVERAGE_DECAY = 10;

  // The local model.

  /** The inner pair's radius, where the outer has 1. */
  public static final double INNER_RING = 0.5;

  /** The fit takes the points whose square radius is at most this. */
  public static final double FIT_REACH = 5;

  /** A stage adds this share to the samples in the fit. */
  public static final double STAGE_SHARE = 0.15;

  /**
   * The radius rests where the slope's variance from an outer pair is this times that from an
   * inner.
   */
  public static final double VARIANCE_RATIO = 0.8;

  /**
   * The radius shrinks when the skew terms' F lies so many of its deviations, √(2 / d), above 1.
   */
  public static final double VISIBLE_BIAS = 2;

  /** It does not shrink below so many standard errors of the lowest point's place. */
  public static final double LEAST_ERRORS = 3;

  /** The most that a stage widens or narrows it, as a whole or along one direction. */
  public static final double LARGEST_CHANGE = 1.5;

  /**
   * Each direction is stretched by its curvature to the minus this, half of what would make the
   * bowl round.
   */
  public static final double SHAPE_POWER = 0.25;

  /**
   * The answer moves towards the start by this times its expected regret over its gain
   * (James–Stein).
   */
  public static final double SHRINKAGE = 1;

  /**
   * Huber's limit on a residual in deviations. It grows as √rows / 10, so the target stays the
   * mean.
   */
  public static final double HUBER_LIMIT = 2;

  private SearchConstants() {}
}
