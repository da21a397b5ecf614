package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import org.apache.commons.math3.util.FastMath;

/**
 * Keeps the frame from closing in too soon. Seen through a wide frame, neighbouring basins blur
 * into one, whose minimum leans towards the deeper. A centre that follows that minimum while the
 * frame narrows slowly ends in that basin: graduated optimization (Blake and Zisserman 1987).
 */
final class Funnel implements Persistent {
  // It lasts for this share of the budget, or for so many samples per axis if that is less.
  private static final double SHARE = 0.25;
  private static final double PER_AXIS = 100;

  /** Under a budget of time there may be few samples in all. */
  private static final double PER_AXIS_WITHOUT_A_CAP = 25;

  /** With fewer it finds nothing, and only delays the search. */
  private static final int FEWEST_STAGES = 3;

  // The least width at its start and its end, in first radii.
  private static final double MOUTH = 0.9;
  private static final double NECK = 0.3;

  private final int dimension;
  private double leastWidth;
  private boolean holding;

  Funnel(int dimension) {
    this.dimension = dimension;
  }

  /** Narrows it for the samples that are spent, or ends it. */
  void advance(long samples, long budget) {
    double perAxis = Pace.isCapped(budget) ? PER_AXIS : PER_AXIS_WITHOUT_A_CAP;
    double length = Math.min(SHARE * (double) budget, perAxis * dimension);
    double progress =
        length < FEWEST_STAGES * Pace.usualStage(dimension) ? 1 : (double) samples / length;
    leastWidth = progress < 1 ? MOUTH * FastMath.pow(NECK / MOUTH, progress) : 0;
    holding &= progress < 1;
  }

  /**
   * Whether the frame would have been narrower by now, so that the blurred function is followed.
   */
  boolean isHolding() {
    return holding;
  }

  /** The factor on a frame's width, given the one that is wanted. */
  double growth(double wanted, double width) {
    double least = Math.min(1, leastWidth / width);
    holding |= wanted < least;
    return Math.max(wanted, least);
  }

  /** Lets go until the frame next wants to be too narrow. */
  void release() {
    holding = false;
  }

  @Override
  public void persist(Archive archive) {
    leastWidth = archive.number(leastWidth);
    holding = archive.flag(holding);
  }
}
