package dev.sluice.engine;

import dev.sluice.engine.search.Chunk;
import dev.sluice.engine.search.Workload;
import dev.sluice.log.LogRecord;
import dev.sluice.log.NoLog;
import dev.sluice.optimizer.SolverException;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.Values;
import dev.sluice.study.Outputs;
import dev.sluice.study.Params;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A study driven by its caller, on one thread and without a log or a clock: a time budget is
 * ignored. It gives the same answer as a {@link StudyRun}.
 */
public final class AskTell {
  private final LoggedSearch logged;
  private final SampleRecorder recorder;
  private @Nullable String error;

  /** Some seeds to evaluate at one point. */
  public record Task(Chunk chunk, Params params, int[] seeds) {}

  public AskTell(Study study) {
    logged = new LoggedSearch(study, new NoLog(), () -> "local");
    recorder = new SampleRecorder(logged);
  }

  /** Runs a whole study on this thread. */
  public static Result run(Study study, ToDoubleBiFunction<Params, Integer> simulator) {
    AskTell session = new AskTell(study);
    for (Optional<Task> next = session.ask(Request.MAX_SEEDS);
        next.isPresent();
        next = session.ask(Request.MAX_SEEDS)) {
      Task task = next.get();
      double[] values = new double[task.seeds().length];
      Arrays.setAll(values, i -> simulator.applyAsDouble(task.params(), task.seeds()[i]));
      session.tell(task, Values.of(values), "");
    }
    return session.result();
  }

  /** The next task, or nothing when the study is over or must first be told of earlier ones. */
  public Optional<Task> ask(int mostSeeds) {
    Workload workload = logged.search().workload();
    Chunk chunk = isOver() ? null : workload.claim(mostSeeds);
    return chunk == null
        ? Optional.empty()
        : Optional.of(new Task(chunk, workload.params(chunk), workload.seeds(chunk)));
  }

  /**
   * Takes one value per seed. Tasks may be told in any order, and telling one again changes
   * nothing.
   */
  public void tell(Task task, Values values, String failureCause) {
    if (values.count() != task.seeds().length) {
      throw new IllegalArgumentException(
          "expected " + task.seeds().length + " values, but got " + values.count());
    }
    try {
      if (!isOver() && logged.search().workload().isOpen(task.chunk())) {
        Outputs outputs = logged.search().outputs();
        Values.Selected selected = values.select(outputs.names());
        recorder.take(
            task.chunk(),
            outputs.recorded(selected.samples()),
            Objects.requireNonNullElse(selected.mismatch(), failureCause),
            LogRecord.Source.UNKNOWN);
      }
    } catch (UnfitSimulatorException | SolverException e) {
      error = e.getMessage();
    }
  }

  public boolean isOver() {
    return error != null || logged.search().stopReason() != null;
  }

  /** The answer so far, or the final one. */
  public Result result() {
    String fault = error == null && isOver() ? recorder.finalFault() : error;
    return Reports.result(
        logged, 0, fault == null ? logged.search().stopReason() : Result.StopReason.ERROR, fault);
  }
}
