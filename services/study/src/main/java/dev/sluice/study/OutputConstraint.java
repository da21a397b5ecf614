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

  /** Judges the output's fresh estimate. */
  public Result.Feasibility verdict(Result.Estimate estimate) {
    Double low = estimate.low();
    Double high = estimate.high();
    if (low == null || high == null) {
      return Result.Feasibility.UNCLEAR;
    }
    if (low.equals(high) && (low == 0 || low == 1) && limit > 0 && limit < 1) {
      // An event that never came is shown to be rarer than the limit only by enough samples.
      double chance = StrictMath.pow(1 - Math.abs(limit - low), (double) estimate.samples());
      if (chance > (1 - Result.CONFIDENCE) / 2) {
        return Result.Feasibility.UNCLEAR;
      }
    }
    if (Math.max(excess(low), excess(high)) <= 0) {
      return Result.Feasibility.HOLDS;
    }
    return Math.min(excess(low), excess(high)) > 0
        ? Result.Feasibility.BROKEN
        : Result.Feasibility.UNCLEAR;
  }
}
