package dev.sluice.engine.dispatch;

import org.jspecify.annotations.Nullable;

/**
 * What a study has seen of one evaluator since this process took the study up.
 *
 * @param version of its model; empty if it names none
 * @param evaluations that it answered, failed and repeated ones included
 * @param failures among those, whether they were the point's or its own
 * @param seconds that they took together
 * @param rate recent evaluations per second
 * @param trouble why it is not simply serving; null if it is
 */
public record EvaluatorStatus(
    String name,
    String version,
    State state,
    long evaluations,
    long failures,
    double seconds,
    double rate,
    @Nullable String trouble) {

  /** What the study makes of an evaluator. */
  public enum State {
    SERVING,
    /** Nothing has been heard of it for a while. It may be idle, or gone. */
    SILENT,
    /** Its answers count, and what it takes is repeated by others. */
    SLOW,
    /** It refuses the study, or fails where others succeed. */
    BROKEN,
    /** It has another version of the model. */
    MISMATCHED
  }
}
