package dev.sluice.optimizer;

import dev.sluice.optimizer.state.Archive;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What one probe's samples came to. Lower is better, whatever the study's goal.
 *
 * @param values the successful samples
 * @param failures how many samples failed
 * @param differences this probe's value minus its partner's, replicate by replicate where both
 *     succeeded; empty without a partner
 * @param further the {@link Criteria} after the first objective, which most studies do not have
 */
public record Summary(
    Moments values, long failures, Moments differences, List<CriterionSummary> further) {
  public static final Summary EMPTY = new Summary(Moments.EMPTY, 0, Moments.EMPTY);

  public Summary(Moments values, long failures, Moments differences) {
    this(values, failures, differences, List.of());
  }

  /** One of the {@link Criteria}. It is empty if this summary does not have it. */
  public CriterionSummary criterion(int index) {
    if (index == 0) {
      return new CriterionSummary(values, differences);
    }
    return index <= further.size() ? further.get(index - 1) : CriterionSummary.EMPTY;
  }

  /** The mean of the successes, or NaN without any. */
  public double mean() {
    return values.mean();
  }

  public long samples() {
    return values.count() + failures;
  }

  /** Both summaries' samples together. */
  public Summary plus(Summary other) {
    int count = Math.max(further.size(), other.further.size());
    return new Summary(
        values.plus(other.values),
        failures + other.failures,
        differences.plus(other.differences),
        count == 0
            ? List.of()
            : IntStream.rangeClosed(1, count)
                .mapToObj(k -> criterion(k).plus(other.criterion(k)))
                .toList());
  }

  public Summary persisted(Archive archive) {
    Moments passedValues = values.persisted(archive);
    // A negative count says that further criteria follow, so a summary without any keeps its bytes.
    long marked = archive.whole(further.isEmpty() ? failures : ~failures);
    Moments passedDifferences = differences.persisted(archive);
    if (marked >= 0) {
      return new Summary(passedValues, marked, passedDifferences);
    }
    List<CriterionSummary> passed = new ArrayList<>(further);
    archive.each(passed, () -> CriterionSummary.EMPTY, each -> each.persisted(archive));
    return new Summary(passedValues, ~marked, passedDifferences, List.copyOf(passed));
  }
}
