package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import org.apache.commons.math3.util.FastMath;

/**
 * How many samples go into a stage, a point and the workers' queue. All follow from the samples
 * that the model rests on, which are few while the search moves and many once noise has taken over.
 */
final class Pace implements Persistent {
  /**
   * A stage adds this share to the samples in the window, so all fits cost a few times the last.
   */
  private static final double STAGE_SHARE = 0.15;

  private static final double LEAST_STAGE_SHARE = 0.01;

  /** Fits are spaced out so that they cost under a fifth of a millisecond per sample. */
  private static final double WORK_PER_SAMPLE = 5e5;

  /** A small budget is cut into this many stages, as long as each has a pair for every slope. */
  private static final double FEWEST_STAGES = 12;

  // The oldest batch is told first, so the queue must outlast the slowest evaluation in it, which
  // grows with the fleet. These are the open samples per worker, and more for each doubling of
  // them.
  private static final double MOST_DEPTH = 8;
  private static final double DEPTH_PER_DOUBLING = 4;

  // While the search moves, what is open is out of date when it is told. Even so it may be this
  // share of the budget, between these depths.
  private static final double MOVING_SHARE = 0.012;
  private static final double LEAST_DEPTH = 1.5;
  private static final double MOST_MOVING_DEPTH = 6;

  /** What is open stays below this share of the samples that the search has settled on. */
  private static final double OPEN_SHARE = 0.5;

  /** A window holds about this many of the shortest stages while the search is still moving. */
  private static final int MOVING_STAGES = 4;

  private static final int SETTLED_STAGES = 7;

  private final int dimension;
  private final int parallelism;
  private long stage;
  private double depth;
  private boolean settled;

  Pace(Problem problem) {
    dimension = problem.dimension();
    parallelism = problem.parallelism();
  }

  /**
   * @param work about how many multiplications the last fit took
   */
  void adapt(double samplesInWindow, long samplesInAll, double work, long budget) {
    double shortest =
        Vectors.clamp((double) budget / FEWEST_STAGES, 2 * dimension + 4, usualStage(dimension));
    stage =
        (long)
            Math.max(
                Math.max(shortest, work / WORK_PER_SAMPLE),
                Math.max(STAGE_SHARE * samplesInWindow, LEAST_STAGE_SHARE * (double) samplesInAll));
    settled = samplesInWindow > SETTLED_STAGES * shortest;
    long certain = isCapped(budget) ? budget : samplesInAll;
    depth =
        Vectors.clamp(
            OPEN_SHARE * (samplesInWindow - MOVING_STAGES * shortest),
            Vectors.clamp(
                MOVING_SHARE * (double) certain,
                LEAST_DEPTH * parallelism,
                MOST_MOVING_DEPTH * parallelism),
            (MOST_DEPTH + DEPTH_PER_DOUBLING * FastMath.log(2, parallelism)) * parallelism);
  }

  /** Whether a budget is a count of evaluations, rather than a time that may end at any moment. */
  static boolean isCapped(long budget) {
    return budget < Solver.UNLIMITED / 2;
  }

  /** The samples in a stage while the search moves, unless the budget is small. */
  static int usualStage(int dimension) {
    return 3 * dimension + 12;
  }

  /** Whether the window has filled, which it does only once noise keeps the search in one place. */
  boolean isSettled() {
    return settled;
  }

  /** The samples between two fits. */
  long stage() {
    return stage;
  }

  /** The most pairs that are remembered, which bounds the memory and the cost of a fit. */
  int capacity() {
    return dimension <= 12 ? 5000 : dimension <= 20 ? 2500 : 1500;
  }

  /** Points are repeated only once ten stages of single samples would overflow the memory. */
  long replicates() {
    return 1 + stage / (capacity() / 5);
  }

  /** Whether another batch may be asked for while these are open. */
  boolean allowsMore(long openSamples, long openBatches) {

    return openBatches == 0
        || (parallelism > 1 && (openBatches < 3 || (double) openSamples < depth));
  }

  @Override
  public void persist(Archive archive) {
    stage = archive.whole(stage);
    depth = archive.number(depth);
    settled = archive.flag(settled);
  }
}
