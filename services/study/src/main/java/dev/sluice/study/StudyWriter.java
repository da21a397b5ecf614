package dev.sluice.study;

import dev.sluice.common.Json;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes a study with its defaults filled in, so that reading it back gives an equal study. Only
 * the simulator's {@code env} is left out: what is written goes into logs and topics.
 */
public final class StudyWriter {
  private StudyWriter() {}

  /** What {@link StudyReader#parseBudget} reads. */
  public static String toJson(Budget budget) {
    return new String(Json.compact(budget(budget)), StandardCharsets.UTF_8);
  }

  /** One line of JSON. */
  public static String toJson(Study study) {
    Map<String, Object> parameters = new LinkedHashMap<>();
    study.parameters().forEach(each -> parameters.put(each.name(), parameter(each, study)));
    Map<String, Object> solver = new LinkedHashMap<>(Map.of("name", study.solver().name()));
    solver.putAll(study.solver().options());

    Map<String, Object> json = new LinkedHashMap<>();
    json.put("name", study.name());
    boolean several = !study.objectives().isEmpty();
    putIfGiven(json, "goal", several ? null : study.goal());
    json.put("parameters", parameters);
    if (!study.candidates().isEmpty()) {
      Map<String, Object> candidates = new LinkedHashMap<>();
      List<Params.Field> fields = study.fields();
      study
          .candidates()
          .forEach(it -> candidates.put(it.name(), new Params(fields, it.values()).toMap()));
      json.put("candidates", candidates);
    }
    if (!study.outputs().isEmpty()) {
      json.put("outputs", outputs(study.outputs()));
      putIfGiven(
          json,
          several ? "objectives" : "objective",
          several ? study.objectives() : study.objective());
    }
    if (!study.constraints().isEmpty()) {
      json.put("constraints", study.constraints().stream().map(Constraint::text).toList());
    }
    json.put("simulator", simulator(study.simulator()));
    json.put("budget", budget(study.budget()));
    json.put("solver", solver);
    json.put("seed", study.seed());
    json.put("parallelism", study.parallelism());
    json.put("commonSeeds", study.commonSeeds());
    putIfGiven(json, "warmStart", WarmStartFormat.toJson(study.warmStart()));
    // JSON allows these characters bare, but the YAML parser that reads it back does not.
    return Words.escape(
        new String(Json.compact(json), StandardCharsets.UTF_8), "[\\p{C}\\p{Zl}\\p{Zp}]");
  }

  private static Map<String, Object> parameter(Parameter parameter, Study study) {
    Params.Field field = parameter.field();
    List<Integer> shape = parameter.shape();
    Object size = shape.isEmpty() ? null : shape.size() == 1 ? shape.get(0) : shape;
    Map<String, Object> json = new LinkedHashMap<>();
    if (parameter instanceof ChoiceParameter choice) {
      json.put("choices", choice.choices());
      json.put("ordered", choice.ordered());
      putIfGiven(json, "size", size);
    } else if (parameter instanceof NumberParameter number) {
      json.put("type", number.integer() ? "integer" : "real");
      json.put("scale", number.logScale() ? "log" : "linear");
      putIfGiven(json, "size", size);
      putIfGiven(json, "min", Double.isFinite(number.min()) ? field.shown(number.min()) : null);
      putIfGiven(json, "max", Double.isFinite(number.max()) ? field.shown(number.max()) : null);
      putIfGiven(json, "multipleOf", number.multipleOf());
    }
    List<Object> start = parameter.start().stream().map(field::shown).toList();
    json.put(
        "start",
        start.stream().allMatch(start.get(0)::equals) ? start.get(0) : Shapes.nested(start, shape));
    putIfGiven(json, "step", parameter.numbers().step());
    putIfGiven(json, "when", parameter.when().isEmpty() ? null : when(parameter, study));
    return json;
  }

  private static Map<String, Object> when(Parameter parameter, Study study) {
    Map<String, Object> json = new LinkedHashMap<>();
    for (Parameter.Condition condition : parameter.when()) {
      for (Parameter parent : study.parameters()) {
        if (parent.name().equals(condition.parameter())) {
          json.put(
              parent.name(),
              condition.choices().stream().map(parent.field().choices()::get).toList());
        }
      }
    }
    return json;
  }

  private static Map<String, Object> outputs(List<Output> outputs) {
    Map<String, Object> json = new LinkedHashMap<>();
    for (Output output : outputs) {
      Map<String, Object> block = new LinkedHashMap<>();
      putIfGiven(block, "range", output.range());
      json.put(output.name(), block);
    }
    return json;
  }

  private static Map<String, Object> simulator(SimulatorSpec simulator) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("name", simulator.name());
    if (simulator.program() instanceof SimulatorSpec.Command command) {
      json.put("command", command.command());
    } else if (simulator.program() instanceof SimulatorSpec.Exec exec) {
      json.put("exec", exec.exec());
      putIfGiven(json, "pattern", exec.pattern());
      putIfGiven(json, "patterns", exec.patterns().isEmpty() ? null : exec.patterns());
      putIfGiven(json, "files", exec.files().isEmpty() ? null : exec.files());
      putIfGiven(json, "resultFile", exec.resultFile());
      putIfGiven(json, "measure", exec.measure());
      putIfGiven(json, "successCodes", exec.successCodes().isEmpty() ? null : exec.successCodes());
    } else if (simulator.program() instanceof SimulatorSpec.Builtin builtin) {
      json.put("builtin", builtin.builtin());
      json.put("options", builtin.options());
    }
    putIfGiven(json, "timeout", simulator.timeout());
    putIfGiven(json, "range", simulator.range());
    putIfGiven(json, "failureValue", simulator.failureValue());
    json.put("isolate", simulator.isolate());
    putIfGiven(json, "version", simulator.version());
    putIfGiven(json, "repeatSlow", simulator.repeatSlow() ? null : false);
    putIfGiven(json, "attempts", simulator.attempts());
    return json;
  }

  private static Map<String, Object> budget(Budget budget) {
    Map<String, Object> json = new LinkedHashMap<>();
    putIfGiven(json, "evaluations", budget.evaluations());
    putIfGiven(json, "time", budget.time());
    putIfGiven(json, "measurement", budget.measurement());
    putIfGiven(json, "target", budget.target());
    putIfGiven(json, "tolerance", budget.tolerance());
    return json;
  }

  private static void putIfGiven(Map<String, Object> json, String key, @Nullable Object value) {
    if (value instanceof Duration time) {
      json.put(
          key, BigDecimal.valueOf(time.toNanos(), 9).stripTrailingZeros().toPlainString() + "s");
    } else if (value instanceof Range range) {
      json.put(key, List.of(range.low(), range.high()));
    } else if (value != null) {
      json.put(key, value);
    }
  }
}
