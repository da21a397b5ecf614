package dev.sluice.study;

/**
 * A limit on the mean of one output.
 *
 * @param atMost whether the mean must be at most the limit, or else at least
 */
public record OutputConstraint(String text, String output, boolean atMost, double limit)
    implements Constraint {
  /** By how much a mean misses the limit: 0 or less where the constraint holds. */
  public double excess(double mean) {
    return atMost ? mean - limit : limit - mean;
  }
}
