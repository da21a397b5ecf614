package dev.sluice.optimizer;

import dev.sluice.optimizer.state.Archive;

/**
 * What one probe's samples came to. Lower is better, whatever the study's goal.
 *
 * @param values the successful samples
 * @param failures how many samples failed
 * @param differences this probe's value minus its partner's, replicate by replicate where both
 *     succeeded; empty without a partner
 */
public record Summary(Moments values, long failures, Moments differences) {
  public static final Summary EMPTY = new Summary(Moments.EMPTY, 0, Moments.EMPTY);

  /** The mean of the successes, or NaN without any. */
  public double mean() {
    return values.mean();
  }

  public long samples() {
    return values.count() + failures;
  }

  /** Both summaries' samples together. */
  public Summary plus(Summary other) {
    return new Summary(
        values.plus(other.values), failures + other.failures, differences.plus(other.differences));
  }

  public Summary persisted(Archive archive) {
    return new Summary(
        values.persisted(archive), archive.whole(failures), differences.persisted(archive));
  }
}
