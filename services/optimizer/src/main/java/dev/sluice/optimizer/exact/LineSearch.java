package dev.sluice.optimizer.exact;

import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;

/**
 * Finds a good length for a step, by parabolas through the start's value and slope and one trial.
 */
final class LineSearch implements Persistent {
  private static final int MOST_TRIALS = 12;

  private double slope;
  private double length = 1;
  private double bestLength;
  private double bestChange;
  private int trials;

  /**
   * @param slope the change of value per unit of length at the start; negative
   */
  LineSearch(double slope) {
    this.slope = slope;
  }

  /** The length to try next. */
  double length() {
    return length;
  }

  /** The best length so far, or 0 if none was a gain. */
  double bestLength() {
    return bestLength;
  }

  /** Takes the change of value at {@link #length}, NaN for a failure, and says whether to go on. */
  boolean observe(double change) {
    boolean better = change < bestChange;
    if (better) {
      bestLength = length;
      bestChange = change;
    }
    double bend = change - slope * length;
    double factor = Double.isNaN(change) ? 0.3 : bend > 0 ? -slope * length / (2 * bend) : 4;
    length *= Vectors.clamp(factor, 0.1, 4);
    boolean settled = better ? 0.7 < factor && factor < 1.5 : bestLength > 0;
    return !settled && ++trials < MOST_TRIALS;
  }

  @Override
  public void persist(Archive archive) {
    slope = archive.number(slope);
    length = archive.number(length);
    bestLength = archive.number(bestLength);
    bestChange = archive.number(bestChange);
    trials = archive.whole(trials);
  }
}
