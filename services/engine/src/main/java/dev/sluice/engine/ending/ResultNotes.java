package dev.sluice.engine.ending;

import dev.sluice.study.Result;
import dev.sluice.study.Samples;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** The sentences that go with a measurement's figures. */
final class ResultNotes {
  static final String UNMEASURED =
      "The budget ran out before the recommendation could be measured.";
  static final String NO_DIFFERENCE =
      "The search saw no difference: every evaluation gave the same value.";
  static final String NO_GAIN = "No gain over the start was shown.";
  static final String DRIFT =
      "The values drifted during the measurement. The gain allows for that, because the points took"
          + " turns, but each point's own interval may be too narrow.";
  static final String STOPPED_AT_CONFIRMED =
      "This is the best point that a race had confirmed when the study was stopped.";
  static final String STOPPED_AT_START =
      "The start is kept: when the study was stopped, the search had nothing better.";
  static final String STOPPED_UNCONFIRMED =
      "The study was stopped before this point was shown to be better than the start.";

  private static final int MOST_GAP_NOTES = 5;
  private static final MathContext DIGITS = new MathContext(4);

  private ResultNotes() {}

  static String startFails(Result.Point start, Samples samples) {
    return "The start fails: "
        + start.failed()
        + " of its "
        + samples.count()
        + " fresh evaluations gave no value.";
  }

  static String keptStart() {
    return "The start is kept: nothing was found to be better.";
  }

  /** {@code answer} is the point that was measured against the start. */
  static String keptStart(Result.Point answer, Result.Point start) {
    if (answer.mean() == null || start.mean() == null) {
      return "The start is kept: the best other point failed its fresh evaluations.";
    }
    return "The start is kept: the best other point measured "
        + rounded(answer.mean())
        + " against "
        + rounded(start.mean())
        + (answer.failed() > start.failed() ? " and failed more often" : "")
        + ", which does not show it to be better.";
  }

  /** A note for each of the first few outputs that successful evaluations left out. */
  static List<String> gaps(Result.Point found, Samples samples) {
    int succeeded = samples.count() - samples.failures();
    List<String> notes = new ArrayList<>();
    found
        .outputs()
        .forEach(
            (name, estimate) -> {
              if (estimate.samples() < succeeded) {
                notes.add(
                    "The output '"
                        + name
                        + "' had no value in "
                        + (succeeded - estimate.samples())
                        + " of "
                        + succeeded
                        + " fresh evaluations. "
                        + (estimate.samples() == 0
                            ? "Is it spelt as the simulator spells it?"
                            : "Its mean is over the others."));
              }
            });
    if (notes.size() > MOST_GAP_NOTES) {
      int more = notes.size() - MOST_GAP_NOTES + 1;
      notes.subList(MOST_GAP_NOTES - 1, notes.size()).clear();
      notes.add(more + " more outputs lacked values. Each one's 'samples' says how many it had.");
    }
    return notes;
  }

  static String rounded(double value) {
    BigDecimal rounded = BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros();
    return Math.abs(value) < 1e9 && rounded.scale() < 0
        ? rounded.toPlainString()
        : rounded.toString();
  }
}
