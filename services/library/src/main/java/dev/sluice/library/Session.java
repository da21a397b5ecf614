package dev.sluice.library;

import dev.sluice.engine.AskTell;
import dev.sluice.protocol.Values;
import dev.sluice.study.Study;
import java.util.Optional;

/**
 * A study whose caller does the evaluations. It starts no thread, and any thread may use it. The
 * answer is that of {@link Optimization#run}, in whatever order the trials are told.
 */
public final class Session {
  private final Study study;
  private final AskTell search;

  Session(Study study) {
    this.study = study;
    search = new AskTell(study);
  }

  /** The next evaluation. Empty when the study is over, or waits for trials that are still out. */
  public synchronized Optional<Trial> ask() {
    return search.ask(1).map(task -> new Trial(this, task));
  }

  /** Gives a trial's value, or NaN if it failed. Only the first value for a trial counts. */
  public synchronized void tell(Trial trial, double value) {
    search.tell(trial.taskOf(this), Values.of(value), "the value was " + value);
  }

  public synchronized boolean isOver() {
    return search.isOver();
  }

  /**
   * The best guess so far, or the measured answer once the study is over.
   *
   * @throws StudyFailedException if the study could not go on
   */
  public synchronized Answer answer() {
    return new Answer(study, search.result()).unlessFailed();
  }
}
