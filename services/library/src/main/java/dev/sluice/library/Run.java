package dev.sluice.library;

import dev.sluice.engine.StudyRun;
import dev.sluice.study.Result;
import java.util.concurrent.CompletableFuture;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;

/** A study that runs in the background. Its threads end with it. Any thread may use it. */
public final class Run implements AutoCloseable {
  private final StudyRun study;
  private final CompletableFuture<Result> ended;

  Run(StudyRun study, Runnable release) {
    this.study = study;
    ended = study.result().doOnTerminate(release).toFuture();
  }

  /**
   * The latest update, then a few a second until the study ends. A slow subscriber skips some and
   * does not hold the study up. Cancelling does not stop the study.
   */
  public Flux<Update> progress() {
    return study.progress().publishOn(Schedulers.boundedElastic(), 1).map(Update::new);
  }

  /**
   * Waits for the end.
   *
   * @throws StudyFailedException if the study could not go on, with the objective's last error
   * @throws java.util.concurrent.CancellationException if this thread is interrupted
   */
  public Answer await() {
    Result result = Errors.await(ended);
    return new Answer(study.latest().study(), result).unlessFailed();
  }

  /** Ends the study soon, with its best guess unmeasured. With a journal, it can be resumed. */
  public void stop() {
    study.stop();
  }

  /** Stops the study if it still runs, and waits until its journal is closed. */
  @Override
  public void close() {
    stop();
    ended.handle((result, failure) -> true).join();
  }

  CompletableFuture<?> ended() {
    return ended;
  }
}
