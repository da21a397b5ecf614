package dev.sluice.solver;

import dev.sluice.study.Budget;
import dev.sluice.study.Study;

/**
 * A study as its user wants it now.
 *
 * @param id tells it from earlier and later studies of the same name
 * @param firstBudget the budget that it was submitted with
 * @param revision the offset of the last command that changed it
 * @param weight roughly the bytes that it and its status take in memory
 */
record Submission(
    String id, Study study, Budget firstBudget, boolean stopped, long revision, long weight) {
  private static final int BYTES_PER_ELEMENT = 128;

  static Submission of(String id, Study study, int textLength, long revision) {
    long elements = study.parameters().stream().mapToLong(it -> it.start().size()).sum();
    return new Submission(
        id, study, study.budget(), false, revision, 3L * textLength + BYTES_PER_ELEMENT * elements);
  }

  String name() {
    return study.name();
  }

  /** Whether submitting that study would only repeat this submission. */
  boolean isRepeatedBy(Study other) {
    return other.equals(study) || other.equals(study.withBudget(firstBudget));
  }

  Submission stop(long offset) {
    return new Submission(id, study, firstBudget, true, offset, weight);
  }

  Submission extend(Budget budget, long offset) {
    return budget.covers(study.budget())
        ? new Submission(id, study.withBudget(budget), firstBudget, false, offset, weight)
        : this;
  }
}
