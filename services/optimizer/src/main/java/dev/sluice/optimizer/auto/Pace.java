package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;

/**
 * How many samples go into a stage, a point and the workers' queue. All follow from the samples
 * that the model rests on, which are few while the search moves and many once noise has taken over.
 */
final class Pace implements Persistent {
  /**
   * A stage adds this share to the samples in the window, so all fits cost a few times the last.
   */
  private static final double STAGE_SHARE = 0.2;

  private static final double LEAST_STAGE_SHARE = 0.04;
  private static final double ST = 3;
  private static final double ST0 = 12;

  /** Open samples per worker that keep a fleet busy although the oldest batch is told first. */
  private static final double MOST_DEPTH = 16;

  /** What is open stays below this share of the samples that the search has settled on. */
  private static final double OPEN_SHARE = 0.35;

  /** A window holds about this many of the shortest stages while the search is still moving. */
  private static final int MOVING_STAGES = 4;

  private final int dimension;
  private final int parallelism;
  private long stage;
  private double depth;

  Pace(Problem problem) {
    dimension = problem.dimension();
    parallelism = problem.parallelism();
    adapt(0, 0);
  }

  void adapt(double samplesInWindow, long samplesInAll) {
    double shortest = ST * dimension + ST0;
    stage =
        (long)
            Math.max(
                shortest,
                Math.max(STAGE_SHARE * samplesInWindow, LEAST_STAGE_SHARE * (double) samplesInAll));
    depth =
        Vectors.clamp(
            OPEN_SHARE * (samplesInWindow - MOVING_STAGES * shortest),
            1.5 * parallelism,
            MOST_DEPTH * parallelism);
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
  }
}
