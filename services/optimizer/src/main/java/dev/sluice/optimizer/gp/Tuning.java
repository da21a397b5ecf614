package dev.sluice.optimizer.gp;

/** The solver's constants. docs/gp.md says how they were measured. */
final class Tuning {
  static final double DESIGN_BASE = 2;
  static final double DESIGN_PER_AXIS = 1;
  static final double DESIGN_SHARE = 0.25;
  static final double DESIGN_SPREAD = 1;
  static final double DESIGN_GLOBAL = 3;
  static final double FIRST_RADIUS = 1.5;
  static final double SHRINK = 0.25;
  static final double GROW = 0.4;
  static final double DRIFT = 0.1;
  static final double CLEARLY = 2;
  static final double WINDOW_RADII = 8;
  static final double LENGTH = 1;
  static final double LENGTH_SD = 0.7;
  static final double AXIS_SD = 0.5;
  static final double SIGNAL = -0.5;
  static final double SIGNAL_SD = 1;
  static final double TREND = -9;
  static final double TREND_SD = 1.5;
  static final double NOISE = -2;
  static final double RELATIVE_NOISE = -3;
  static final double NOISE_SD = 1.5;
  static final double WARP = 1.6;
  static final double WARP_SD = 2;
  static final double LEAST_WARP = -0.7;
  static final double BOWL = 0.3;
  static final double ELITE = 0.25;
  static final double FIT_STEPS = 8;
  static final double REFIT_GROWTH = 0.08;
  static final double CAUTION = 0.5;
  static final double CANDIDATES = 60;
  static final double REFINEMENTS = 60;
  static final double ACQ = 0;
  static final double GLOBAL = 0;
  static final double REPEAT = 1;
  static final double SEED_BATCH = 4;
  static final double OPEN_BATCHES = 2;
  static final int MOST_POINTS = 200;
  static final int LARGEST_BATCH = 32;

  private Tuning() {}
}
