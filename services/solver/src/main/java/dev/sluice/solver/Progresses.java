package dev.sluice.solver;

import dev.sluice.engine.Progress;
import dev.sluice.protocol.transport.Stall;
import dev.sluice.study.Result;
import org.jspecify.annotations.Nullable;

/** What the service knows of a study beyond its last announced progress. */
final class Progresses {

  private Progresses() {}

  /** A study that had ended, and is about to be resumed. */
  static Progress running(Progress it) {
    return with(it, state(it.result(), Result.State.RUNNING, null, null), it.notice());
  }

  /** A study whose run could not start, or broke down. */
  static Progress failed(Progress it, String error) {
    return with(it, state(it.result(), Result.State.FAILED, Result.StopReason.ERROR, error), null);
  }

  /** A study that was stopped before its run could start. */
  static Progress stopped(Progress it) {
    return with(it, state(it.result(), Result.State.STOPPED, Result.StopReason.USER, null), null);
  }

  static Progress heldUp(Progress it, Stall stall) {
    return it.result().state() == Result.State.RUNNING ? it.stalled(stall) : it;
  }

  private static Progress with(Progress it, Result result, @Nullable String notice) {
    return new Progress(
        it.study(),
        result,
        it.search(),
        it.measuring(),
        it.queued(),
        it.inFlight(),
        it.rate(),
        notice,
        it.lastError(),
        notice == null ? null : it.stall(),
        it.evaluators());
  }

  private static Result state(
      Result it, Result.State state, Result.@Nullable StopReason reason, @Nullable String error) {
    return new Result(
        it.v(),
        it.study(),
        state,
        reason,
        it.solver(),
        it.evaluations(),
        it.failedEvaluations(),
        it.resentEvaluations(),
        it.recommendation(),
        it.start(),
        it.gain(),
        it.keptStart(),
        it.ranking(),
        it.front(),
        it.members(),
        it.remainingBox(),
        it.notes(),
        error);
  }
}
