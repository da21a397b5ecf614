package dev.sluice.engine.ending;

import dev.sluice.study.OutputConstraint;
import dev.sluice.study.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The sentences on constraints that were not shown to hold. */
final class LimitNotes {
  static final String STOPPED =
      "The study was stopped before this point was measured, so it may break a constraint on an output.";

  private static final int MOST = 5;

  private LimitNotes() {}

  static List<String> of(List<OutputConstraint> constraints, Result.Point point) {
    List<String> notes = new ArrayList<>();
    if (point.worstVerdict() == Result.Feasibility.BROKEN) {
      notes.add("No feasible point was found. The recommendation is the nearest.");
    }
    constraints.stream()
        .flatMap(
            each -> note(each, Objects.requireNonNull(point.outputs().get(each.output()))).stream())
        .limit(MOST)
        .forEach(notes::add);
    return notes;
  }

  static String startBreaks(Result.Point start) {
    String broken =
        start.constraints().stream()
            .filter(it -> it.verdict() == Result.Feasibility.BROKEN)
            .findFirst()
            .orElseThrow()
            .constraint();
    return "The start breaks '" + broken + "', so the gain is over a point that is not allowed.";
  }

  private static Optional<String> note(OutputConstraint constraint, Result.Estimate estimate) {
    Double mean = estimate.mean();
    Double low = estimate.low();
    Double high = estimate.high();
    Result.Feasibility verdict = constraint.verdict(estimate);
    if (verdict == Result.Feasibility.HOLDS || mean == null || low == null || high == null) {
      return Optional.empty();
    }
    String text = "'" + constraint.text() + "'";
    double excess = constraint.excess(mean);
    double least = Math.min(constraint.excess(low), constraint.excess(high));
    double most = Math.max(constraint.excess(low), constraint.excess(high));
    if (verdict == Result.Feasibility.BROKEN) {
      return Optional.of(
          "It misses %s by %s (%s to %s)."
              .formatted(
                  text,
                  ResultNotes.rounded(excess),
                  ResultNotes.rounded(least),
                  ResultNotes.rounded(most)));
    }
    return Optional.of(
        "Whether %s holds is unclear: the fresh mean is %s by %s, which %d samples cannot tell from chance. A larger budget.measurement can."
            .formatted(
                text,
                excess > 0 ? "outside" : "inside",
                ResultNotes.rounded(Math.abs(excess)),
                estimate.samples()));
  }
}
