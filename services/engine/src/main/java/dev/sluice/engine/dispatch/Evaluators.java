package dev.sluice.engine.dispatch;

/** Who may answer a study. */
public sealed interface Evaluators {
  /** One evaluator in this process. Whatever it says is final. */
  Evaluators LOCAL = new InProcess();

  /** See {@link #LOCAL}. */
  record InProcess() implements Evaluators {}

  /**
   * Any number of machines, of which some may be broken, slow or out of date.
   *
   * @param version the model's, if this process knows which it wants; otherwise empty
   */
  record OnTopic(String version) implements Evaluators {}
}
