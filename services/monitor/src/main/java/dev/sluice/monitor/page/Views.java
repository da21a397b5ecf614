package dev.sluice.monitor.page;

import dev.sluice.common.Json;
import dev.sluice.engine.Progress;
import dev.sluice.log.History;
import dev.sluice.log.LogRecord;
import dev.sluice.monitor.metrics.WorkerMeters;
import dev.sluice.study.Budget;
import dev.sluice.study.ChoiceParameter;
import dev.sluice.study.NumberParameter;
import dev.sluice.study.Outputs;
import dev.sluice.study.Parameter;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A study as the JSON that the pages draw. Its size does not grow with the evaluations. */
public final class Views {
  private Views() {}

  /** The fields of the result, and one more, {@code progress}. */
  public static Map<String, Object> status(Progress now, Optional<WorkerMeters> workers) {
    return status(now, workers, History.MOST_ELEMENTS);
  }

  /** The status without its points, so that its size does not grow with parameters or outputs. */
  public static Map<String, Object> brief(Progress now, Optional<WorkerMeters> workers) {
    Map<String, Object> status = status(now, workers, 0);
    status.put("recommendation", briefPoint(now.result().recommendation()));
    status.put("start", briefPoint(now.result().start()));
    status.put("remainingBox", null);
    status.remove("front");
    status.remove("ranking");
    return status;
  }

  private static Map<String, Object> status(
      Progress now, Optional<WorkerMeters> workers, int elements) {
    Map<String, Object> progress = new LinkedHashMap<>();
    Budget budget = now.study().budget();
    progress.put("budgetEvaluations", budget.evaluations());
    progress.put(
        "budgetSeconds", budget.time() == null ? null : (double) budget.time().toMillis() / 1e3);
    progress.put("shareSpent", now.shareSpent());
    progress.put("secondsLeft", now.secondsLeft());
    progress.put("measuring", now.measuring());
    progress.put("rate", now.rate());
    progress.put("queued", now.queued());
    progress.put("inFlight", now.inFlight());
    progress.put("workers", workers.map(WorkerMeters::total).orElse(null));
    progress.put("busyWorkers", workers.map(WorkerMeters::busy).orElse(null));
    progress.put("notice", now.notice());
    progress.put("stall", now.stall());
    progress.put("evaluators", now.evaluators());
    progress.put("lastError", now.lastError());
    progress.put("search", checkpoint(now.search(), elements));
    Map<String, Object> status = Json.components(now.result());
    status.put("progress", progress);
    return status;
  }

  /** What does not change, and the checkpoints so far. */
  public static Map<String, Object> history(Study study, List<LogRecord.Checkpoint> checkpoints) {
    Map<String, Object> history = new LinkedHashMap<>();
    history.put("goal", study.goal());
    history.put("simulator", study.simulator().name());
    Outputs outputs = new Outputs(study);
    history.put("range", outputs.range(outputs.objective()));
    history.put("outputs", outputs.names());
    history.put("objective", study.objective());
    if (!study.objectives().isEmpty()) {
      history.put(
          "objectives",
          study.objectives().entrySet().stream()
              .map(it -> Map.of("name", it.getKey(), "goal", it.getValue()))
              .toList());
    }
    history.put("parameters", study.parameters().stream().map(Views::parameter).toList());
    history.put(
        "checkpoints",
        checkpoints.stream().map(each -> checkpoint(each, History.MOST_ELEMENTS)).toList());
    return history;
  }

  private static Map<String, Object> parameter(Parameter parameter) {
    NumberParameter numbers = parameter.numbers();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("name", parameter.name());
    fields.put("vector", !parameter.shape().isEmpty());
    fields.put("min", numbers.min());
    fields.put("max", numbers.max());
    fields.put("logScale", numbers.logScale());
    fields.put("integer", numbers.integer());
    fields.put("step", numbers.step());
    fields.put("size", parameter.start().size());
    if (parameter.shape().size() > 1) {
      fields.put("shape", parameter.shape());
    }
    if (parameter instanceof ChoiceParameter choice) {
      fields.put("choices", choice.choices());
      fields.put("ordered", choice.ordered());
    }
    return fields;
  }

  private static Map<String, Object> checkpoint(LogRecord.Checkpoint checkpoint, int elements) {
    double[] point = checkpoint.recommendation();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("evaluations", checkpoint.evaluations());
    fields.put("seconds", checkpoint.seconds());
    fields.put("recommendation", Arrays.copyOf(point, Math.min(elements, point.length)));
    fields.put("estimate", checkpoint.estimate());
    fields.put("uncertainty", checkpoint.uncertainty());
    fields.put("noise", checkpoint.noise());
    fields.put("stepSize", checkpoint.stepSize());
    fields.put("replicates", checkpoint.replicates());
    return fields;
  }

  private static Map<String, Object> briefPoint(Result.Point point) {
    Map<String, Object> fields = Json.components(point);
    fields.put("params", Map.of());
    fields.remove("outputs");
    fields.remove("constraints");
    return fields;
  }
}
