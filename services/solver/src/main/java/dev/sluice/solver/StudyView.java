package dev.sluice.solver;

import static java.util.Objects.requireNonNull;

import dev.sluice.common.Json;
import dev.sluice.engine.Progress;
import dev.sluice.engine.dispatch.EvaluatorStatus;
import dev.sluice.log.LogRecord;
import dev.sluice.protocol.transport.Stall;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A study as the service's list and events show it. */
public record StudyView(Result result, Figures figures) {

  /** What a result does not say of a running study. */
  public record Figures(
      double shareSpent,
      boolean measuring,
      long queued,
      long inFlight,
      double rate,
      @Nullable String notice,
      @Nullable String lastError,
      @Nullable Stall stall,
      @Nullable List<EvaluatorStatus> evaluators,
      Estimate search) {}

  /** The solver's running estimate, which is null where it has none. */
  public record Estimate(double seconds, @Nullable Double estimate, @Nullable Double uncertainty) {}

  static StudyView read(byte[] json) {
    Map<?, ?> fields = Json.read(json, Map.class);
    return new StudyView(
        Json.read(json, Result.class),
        Json.read(Json.compact(requireNonNull(fields.get("progress"))), Figures.class));
  }

  /** As much of that study's progress as a progress line shows. */
  public Progress progress(Study study) {
    double unknown = Double.NaN;
    Estimate search = figures.search();
    return new Progress(
        study,
        result,
        new LogRecord.Checkpoint(
            result.evaluations(),
            result.failedEvaluations(),
            result.resentEvaluations(),
            search.seconds(),
            new double[0],
            Objects.requireNonNullElse(search.estimate(), unknown),
            Objects.requireNonNullElse(search.uncertainty(), unknown),
            unknown,
            unknown,
            0,
            0,
            0,
            result.members()),
        figures.measuring(),
        figures.queued(),
        figures.inFlight(),
        figures.rate(),
        figures.notice(),
        figures.lastError(),
        figures.stall(),
        Objects.requireNonNullElse(figures.evaluators(), List.of()));
  }
}
