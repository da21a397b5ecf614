package dev.sluice.optimizer;

import dev.sluice.optimizer.state.Archive;

/**
 * One of the {@link Criteria} at one probe.
 *
 * @param differences this probe's value minus its partner's, replicate by replicate where both
 *     succeeded; empty without a partner
 */
public record CriterionSummary(Moments values, Moments differences) {
  public static final CriterionSummary EMPTY = new CriterionSummary(Moments.EMPTY, Moments.EMPTY);

  public CriterionSummary plus(CriterionSummary other) {
    return new CriterionSummary(values.plus(other.values), differences.plus(other.differences));
  }

  CriterionSummary persisted(Archive archive) {
    return new CriterionSummary(values.persisted(archive), differences.persisted(archive));
  }
}
