package dev.sluice.optimizer.selection;

/**
 * How long a budget can keep each point: the successive rejects of Audibert, Bubeck and Munos 2010,
 * planned anew in each round so that what early drops have saved goes to those that are left. The
 * worst of m points goes at C/m samples, where C(1/2 + Σ 1/j) over j = 2 … m is the budget.
 */
final class RejectionSchedule {
  private RejectionSchedule() {}

  /** The samples that each of the points has when the next of them must go. */
  static double samplesAtNextDrop(int points, long samplesEach, long left) {
    return samplesAtNextDrop(points, samplesEach, left, weight(points));
  }

  /** How many of the points stay. The last two do, in case the budget grows. */
  static int affordablePoints(int points, long samplesEach, long left) {
    int kept = points;
    double weight = weight(points);
    while (kept > 2
        && (kept > left
            || samplesAtNextDrop(kept, samplesEach, left, weight) < (double) samplesEach + 0.5)) {
      weight -= 1.0 / kept--;
    }
    return kept;
  }

  private static double samplesAtNextDrop(int points, long samplesEach, long left, double weight) {
    return ((double) left + (double) points * (double) samplesEach) / weight / points;
  }

  private static double weight(int points) {
    double weight = 0.5;
    for (int j = 2; j <= points; j++) {
      weight += 1.0 / j;
    }
    return weight;
  }
}
