package dev.sluice.protocol.transport;

/**
 * What holds a study up. It shows in the status, and its reason in a metric with an alert.
 *
 * @param cause whole sentences that say what is wrong
 * @param remedy whole sentences that say what to do; empty if the cause says that too
 */
public record Stall(Reason reason, String cause, String remedy) {
  /** The kinds of stall. Each is a label of {@code sluice_stalled}. */
  public enum Reason {
    /** Nobody serves the simulator's topic. */
    NO_EVALUATOR,
    /** Those who serve it refuse the study, or fail where others did not. */
    BROKEN_EVALUATORS,
    /** Those who serve it have another version of the model. */
    WRONG_VERSION,
    /** An evaluation goes on for far longer than the others. */
    LONG_EVALUATION,
    /** A request is lost again and again. */
    LOST_REQUEST,
    /** Evaluators are there, and none takes the study's requests. */
    NOT_TAKEN,
    /** Kafka cannot be reached. */
    KAFKA_UNREACHABLE,
    /** A setting of the cluster keeps it from serving the study. */
    KAFKA_SETTING,
    /** The solver lacks the memory for it. */
    MEMORY
  }

  /** The cause, and then what to do. */
  public String text() {
    return remedy.isEmpty() ? cause : cause + " " + remedy;
  }
}
