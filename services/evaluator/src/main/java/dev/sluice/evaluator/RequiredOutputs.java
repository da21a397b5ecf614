package dev.sluice.evaluator;

import dev.sluice.protocol.Request;
import dev.sluice.protocol.Values;
import dev.sluice.study.Samples;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The outputs without which an evaluation of this evaluator's study fails. They decide what is
 * counted and said, never what is sent: the study that asks may have another objective.
 */
record RequiredOutputs(List<String> names) {

  /**
   * @param error what the simulator itself reported
   * @param evidence ends a message of Sluice's own
   */
  Outcome judge(Request request, Values values, @Nullable String error, Supplier<String> evidence) {
    Values.Selected selected = values.select(request.outputs());
    Samples samples = selected.samples();
    String mismatch = selected.mismatch();
    if (mismatch == null && samples.isComplete()) {
      return Outcome.of(samples);
    }
    int failures = failures(request, samples);
    Cause cause = error == null ? Cause.NOT_FINITE : Cause.ERROR;
    String notFinite = failures == 0 || error != null ? null : notFinite(request);
    if (mismatch == null) {
      String text = notFinite == null ? error : notFinite + evidence.get();
      return new Outcome(samples, cause, text, failures, Outcome.Shape.RIGHT);
    }
    boolean fatal = failures > 0 && values.select(among(request)).mismatch() != null;
    String text =
        Stream.of(fatal ? null : notFinite, mismatch, error)
            .filter(Objects::nonNull)
            .collect(Collectors.joining("\n  "));
    return new Outcome(
        samples,
        fatal || failures == 0 ? Cause.MALFORMED : cause,
        text + evidence.get(),
        failures,
        fatal && failures == samples.count() ? Outcome.Shape.WRONG : Outcome.Shape.INCOMPLETE);
  }

  int failures(Request request, Samples samples) {
    int[] required =
        names.stream().mapToInt(request.outputs()::indexOf).filter(cell -> cell >= 0).toArray();
    int failures = 0;
    for (int sample = 0; sample < samples.count(); sample++) {
      boolean failed = samples.isFailed(sample);
      for (int output : required) {
        failed |= !Double.isFinite(samples.get(sample, output));
      }
      failures += failed ? 1 : 0;
    }
    return failures;
  }

  /** All of the request's outputs, if it names none of these. */
  private List<String> among(Request request) {
    List<String> asked = names.stream().filter(request.outputs()::contains).toList();
    return asked.isEmpty() ? request.outputs() : asked;
  }

  private String notFinite(Request request) {
    return "the simulator's "
        + (request.outputs().isEmpty()
            ? "value"
            : "output '" + String.join("' or '", among(request)) + "'")
        + " is null, NaN or infinite.";
  }
}
