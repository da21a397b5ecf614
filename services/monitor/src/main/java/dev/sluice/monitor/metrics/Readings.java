package dev.sluice.monitor.metrics;

import dev.sluice.engine.Progress;
import dev.sluice.engine.dispatch.EvaluatorStatus;
import dev.sluice.log.LogRecord;
import dev.sluice.protocol.transport.Stall;
import dev.sluice.study.ChoiceParameter;
import dev.sluice.study.Choices;
import dev.sluice.study.ParameterElement;
import dev.sluice.study.Params;
import dev.sluice.study.Result;
import io.micrometer.core.instrument.Tags;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The series that one {@link Progress} gives. A figure that is unknown has no series. */
final class Readings {
  private static final int MAX_PARAMETERS = 32;
  private static final int MAX_MEMBERS = 32;
  private static final int MAX_OUTPUTS = 32;
  private static final int MAX_LABEL_LENGTH = 100;

  private static final List<String> STATES =
      List.of("searching", "measuring", "finished", "stopped", "failed");

  private final Map<Series, Double> values = new HashMap<>();

  record Series(Metric metric, Tags tags) {}

  private Readings() {}

  static Map<Series, Double> of(Progress progress, ToDoubleFunction<double[]> regret) {
    Readings readings = new Readings();
    readings.state(progress);
    readings.spending(progress);
    boolean running = progress.result().state() == Result.State.RUNNING;
    progress.evaluators().forEach(it -> readings.evaluator(it, running));
    readings.search(progress.search());
    readings.members(progress.result().members());
    readings.measurement(progress.result());
    readings.tradeOffs(progress.result(), progress.study().objectives().keySet());
    readings.recommendation(progress, regret);
    return readings.values;
  }

  private void state(Progress progress) {
    Result.State state = progress.result().state();
    String running = progress.measuring() ? "measuring" : "searching";
    String present = state == Result.State.RUNNING ? running : Metric.label(state);
    STATES.forEach(each -> put(Metric.STUDY_STATE, "state", each, each.equals(present) ? 1. : 0.));
  }

  private void spending(Progress progress) {
    Result result = progress.result();
    boolean running = result.state() == Result.State.RUNNING;
    Long limit = progress.study().budget().evaluations();
    put(Metric.EVALUATIONS_TOTAL, (double) result.evaluations());
    put(Metric.FAILED_EVALUATIONS_TOTAL, (double) result.failedEvaluations());
    put(Metric.RESENT_EVALUATIONS_TOTAL, (double) result.resentEvaluations());
    put(Metric.BUDGET_SPENT_RATIO, progress.shareSpent());
    if (limit != null) {
      put(Metric.BUDGET_LEFT_EVALUATIONS, (double) (limit - result.evaluations()));
    }
    put(Metric.BUDGET_LEFT_SECONDS, running ? progress.secondsLeft() : 0);
    put(Metric.QUEUED_EVALUATIONS, running ? (double) progress.queued() : 0);
    put(Metric.IN_FLIGHT_EVALUATIONS, running ? (double) progress.inFlight() : 0);
    Stall.Reason stalled = progress.stall() == null ? null : progress.stall().reason();
    put(Metric.WAITING_FOR_EVALUATOR, stalled == Stall.Reason.NO_EVALUATOR ? 1 : 0);
    for (Stall.Reason reason : Stall.Reason.values()) {
      put(Metric.STALLED, "reason", Metric.label(reason), reason == stalled ? 1. : 0.);
    }
  }

  private void evaluator(EvaluatorStatus it, boolean running) {
    Tags tags = Tags.of("evaluator", it.name(), "version", it.version());
    double evaluations = (double) it.evaluations();
    put(Metric.EVALUATOR_EVALUATIONS_PER_SECOND, tags, running ? it.rate() : 0);
    put(Metric.EVALUATOR_EVALUATION_SECONDS, tags, it.seconds() / evaluations);
    put(Metric.EVALUATOR_FAILURE_RATIO, tags, (double) it.failures() / evaluations);
    put(Metric.EVALUATOR_SET_ASIDE, tags, it.trouble() == null ? 0. : 1.);
  }

  private void search(LogRecord.Checkpoint search) {
    put(Metric.RUNNING_ESTIMATE, search.estimate());
    put(Metric.RUNNING_ESTIMATE_STANDARD_ERROR, search.uncertainty());
    put(Metric.NOISE_STANDARD_DEVIATION, search.noise());
    put(Metric.STEP_SIZE_RATIO, search.stepSize());
    put(Metric.REPLICATES, (double) search.replicates());
    put(Metric.BERNSTEIN_STOPS_TOTAL, (double) search.bernsteinStops());
    put(Metric.RACE_ELIMINATIONS_TOTAL, (double) search.eliminations());
  }

  private void members(List<Result.Member> members) {
    double total = (double) members.stream().mapToLong(Result.Member::evaluations).sum();
    for (Result.Member member : members.subList(0, Math.min(MAX_MEMBERS, members.size()))) {
      put(
          Metric.MEMBER_SHARE_RATIO,
          "member",
          member.name(),
          (double) member.evaluations() / total);
      put(Metric.MEMBER_LEADING, "member", member.name(), member.leading() ? 1. : 0.);
    }
  }

  private void measurement(Result result) {
    Result.Point answer = result.recommendation();
    interval(Metric.MEASURED_VALUE, Tags.empty(), answer.mean(), answer.low(), answer.high());
    Result.Gain gain = result.gain();
    if (gain != null) {
      interval(Metric.MEASURED_GAIN, Tags.empty(), gain.mean(), gain.low(), gain.high());
    }
    outputs("recommendation", answer);
    outputs("start", result.start());
  }

  private void tradeOffs(Result result, Set<String> objectives) {
    List<Result.Judged> constraints =
        result.recommendation().mean() == null ? List.of() : result.recommendation().constraints();
    for (Result.Judged each : constraints.subList(0, Math.min(MAX_OUTPUTS, constraints.size()))) {
      put(
          Metric.CONSTRAINT_VERDICT,
          Tags.of(
              "constraint", shortened(each.constraint()), "verdict", Metric.label(each.verdict())),
          1.);
    }
    for (int place = 0; place < result.front().size(); place++) {
      for (String name : objectives) {
        Result.Estimate it = Objects.requireNonNull(result.front().get(place).outputs().get(name));
        Tags tags = Tags.of("output", shortened(name), "place", Integer.toString(place + 1));
        interval(Metric.FRONT_OBJECTIVE, tags, it.mean(), it.low(), it.high());
      }
    }
  }

  private void outputs(String label, Result.Point point) {
    for (var output : point.outputs().entrySet().stream().limit(MAX_OUTPUTS).toList()) {
      Tags tags = Tags.of("output", shortened(output.getKey()), "point", label);
      Result.Estimate it = output.getValue();
      interval(Metric.MEASURED_OUTPUT, tags, it.mean(), it.low(), it.high());
    }
  }

  private void interval(
      Metric metric,
      Tags tags,
      @Nullable Double mean,
      @Nullable Double low,
      @Nullable Double high) {
    put(metric, tags.and("figure", "mean"), mean);
    put(metric, tags.and("figure", "low"), low);
    put(metric, tags.and("figure", "high"), high);
  }

  private void recommendation(Progress progress, ToDoubleFunction<double[]> regret) {
    // The result has the whole point, where a checkpoint may have only its first elements.
    Map<String, Object> params = progress.result().recommendation().params();
    Params point = Params.ofMap(progress.study().fields(), params);
    double[] numbers = point.flat();
    List<ParameterElement> elements =
        ParameterElement.of(progress.study().parameters()).limit(MAX_PARAMETERS).toList();
    for (int i = 0; i < elements.size(); i++) {
      ParameterElement element = elements.get(i);
      if (!(element.parameter() instanceof ChoiceParameter choice)) {
        put(Metric.RECOMMENDED_PARAMETER, "parameter", element.label(), numbers[i]);
      } else if (!Double.isNaN(numbers[i])) {
        String chosen = Choices.text(choice.field().shown(numbers[i]));
        put(
            Metric.RECOMMENDED_CHOICE,
            Tags.of("parameter", shortened(element.label()), "choice", shortened(chosen)),
            1.0);
      }
    }
    put(Metric.TRUE_REGRET, regret.applyAsDouble(numbers));
  }

  private void put(Metric metric, double value) {
    put(metric, Tags.empty(), value);
  }

  private void put(Metric metric, String key, String label, @Nullable Double value) {
    put(metric, Tags.of(key, shortened(label)), value);
  }

  private void put(Metric metric, Tags tags, @Nullable Double value) {
    if (value != null && Double.isFinite(value)) {
      values.put(new Series(metric, tags), value);
    }
  }

  /** Keeps both ends, since a vector's elements differ only in the last characters. */
  private static String shortened(String label) {
    if (label.codePointCount(0, label.length()) <= MAX_LABEL_LENGTH) {
      return label;
    }
    return label.substring(0, label.offsetByCodePoints(0, MAX_LABEL_LENGTH / 2 - 1))
        + "…"
        + label.substring(label.offsetByCodePoints(label.length(), -MAX_LABEL_LENGTH / 2));
  }
}
