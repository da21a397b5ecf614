package dev.sluice.optimizer;

/**
 * What each sample tells a solver. Criteria are numbered from 0: the objectives, each in the sign
 * to minimize, and then an excess for each constraint on an output. An excess is how far the output
 * lies beyond its limit, so a point is feasible where every mean excess is 0 or less.
 */
public record Criteria(int objectives, int limits) {
  /** One objective, and no constraint on an output. */
  public static final Criteria SINGLE = new Criteria(1, 0);

  public int count() {
    return objectives + limits;
  }
}
