package dev.sluice.library;

import dev.sluice.engine.AskTell;
import dev.sluice.protocol.Values;
import dev.sluice.study.Outputs;
import dev.sluice.study.Study;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A study whose caller does the evaluations. It starts no thread, and any thread may use it. The
 * answer is that of {@link Optimization#run}, in whatever order the trials are told.
 */
public final class Session {
  private static final Logger LOG = LoggerFactory.getLogger(Session.class);

  private final Study study;
  private final List<String> outputNames;
  private final AskTell search;
  private boolean warned;

  Session(Study study) {
    this.study = study;
    outputNames = new Outputs(study).names();
    search = new AskTell(study);
  }

  /** The next evaluation. Empty when the study is over, or waits for trials that are still out. */
  public synchronized Optional<Trial> ask() {
    return search.ask(1).map(task -> new Trial(this, task));
  }

  /**
   * Gives a trial's value, or NaN if it failed. Only the first value for a trial counts.
   *
   * @throws IllegalArgumentException for a number if the study has outputs; the trial stays open
   */
  public synchronized void tell(Trial trial, double value) {
    take(trial, Values.of(value), "the value was " + value);
  }

  /**
   * Gives a trial's outputs, as an {@link OutputFunction} returns them.
   *
   * @throws IllegalArgumentException if they lack the objective, or the study has no outputs; the
   *     trial stays open
   */
  public synchronized void tellOutputs(Trial trial, @Nullable Map<String, ?> outputs) {
    take(
        trial,
        Values.ofObjects(Collections.singletonList(outputs)),
        "the objective had no finite value");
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

  /** A value that would be lost to a slip is refused, so that the caller can tell it again. */
  private void take(Trial trial, Values values, String failureCause) {
    AskTell.Task task = trial.taskOf(this);
    String mismatch = values.select(outputNames).mismatch();
    if (mismatch != null) {
      String objective = study.objective();
      if (objective == null || values.select(List.of(objective)).mismatch() != null) {
        throw new IllegalArgumentException(mismatch);
      }
      if (!warned) {
        warned = true;
        LOG.warn("An output is missing at {}: {}", task.params(), mismatch);
      }
    }
    search.tell(task, values, failureCause);
  }
}
