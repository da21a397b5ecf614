package dev.sluice.solver;

import dev.sluice.engine.Progress;
import dev.sluice.engine.log.LogRecord;
import dev.sluice.protocol.Params;
import dev.sluice.protocol.Result;
import dev.sluice.protocol.study.Study;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Progress for the moments when no run has any to give. */
final class Progresses {
  private static final double CONFIDENCE = 0.95;

  private Progresses() {}

  /** A study that no solver has picked up yet. */
  static Progress atStart(Study study) {
    double[] start =
        study.parameters().stream()
            .flatMap(parameter -> parameter.start().stream())
            .mapToDouble(Double::doubleValue)
            .toArray();
    Result.Point point =
        new Result.Point(
            new Params(study.fields(), start).toMap(), null, null, null, CONFIDENCE, 0, 0);
    Result result =
        new Result(
            Result.VERSION,
            study.name(),
            Result.State.RUNNING,
            null,
            study.solver().name(),
            0,
            0,
            0,
            point,
            point,
            null,
            List.of(),
            null,
            List.of(),
            null);
    double unknown = Double.NaN;
    LogRecord.Checkpoint search =
        new LogRecord.Checkpoint(
            0, 0, 0, 0, start, unknown, unknown, unknown, unknown, 0, 0, 0, List.of());
    return new Progress(study, result, search, false, 0, 0, 0, null, null);
  }

  /** A study that had ended, and is about to be resumed. */
  static Progress running(Progress it) {
    return with(it, state(it.result(), Result.State.RUNNING, null, null), it.notice());
  }

  /** A study whose run could not start, or broke down. */
  static Progress failed(Progress it, String error) {
    return with(it, state(it.result(), Result.State.FAILED, Result.StopReason.ERROR, error), null);
  }

  static Progress heldUp(Progress it, String notice) {
    return it.result().state() == Result.State.RUNNING ? with(it, it.result(), notice) : it;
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
        it.lastError());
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
        it.members(),
        it.remainingBox(),
        it.notes(),
        error);
  }
}
