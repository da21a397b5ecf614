package dev.sluice.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a study's {@code outputs} and {@code objective}. */
final class OutputReader {
  static final List<String> KEYS = List.of("range");

  private OutputReader() {}

  /** Without {@code outputs}, they are those that {@code patterns} or the objectives name. */
  static List<Output> outputs(Field root) {
    Field block = root.get("outputs");
    Field patterns = root.get("simulator").get("patterns");
    Field objective = root.get("objective");
    Field objectives = root.get("objectives");
    Map<String, Output> outputs = new LinkedHashMap<>();
    if (block.isList() && !block.items().isEmpty()) {
      block.items().forEach(item -> add(outputs, root, item, name(item), null));
    } else if (!block.keys().isEmpty()) {
      block.keys().forEach(key -> add(outputs, root, block.get(key), key, range(block.get(key))));
    } else if (block.isList() || block.isBlock()) {
      block.fault("empty; name at least one output, or remove it");
    } else if (block.given()) {
      block.expected("a list such as [cost, late], or a block such as {late: {range: [0, 1]}}");
    } else if (!patterns.keys().isEmpty()) {
      patterns.keys().forEach(key -> add(outputs, root, patterns.get(key), key, null));
    } else if (!objectives.keys().isEmpty()) {
      objectives.keys().forEach(key -> add(outputs, root, objectives.get(key), key, null));
    } else if (!objective.raw().isBlank() && !isGoal(objective.raw())) {
      add(outputs, root, objective, objective.raw(), null);
    }
    Field measure = root.get("simulator").get("measure");
    if (measure.given()
        && !block.given()
        && !outputs.isEmpty()
        && !outputs.containsKey(SimulatorSpec.SECONDS)) {
      add(outputs, root, measure, SimulatorSpec.SECONDS, null);
    }
    if (outputs.size() > StudyLimits.OUTPUTS) {
      block.fault("a study may have " + StudyLimits.OUTPUTS + " outputs at most");
    }
    return ObjectivesReader.withGoals(root, List.copyOf(outputs.values()));
  }

  /** One of the outputs' names, or null if there are none. */
  static @Nullable String objective(Field field, List<Output> outputs) {
    List<String> names = outputs.stream().map(Output::name).toList();
    String name = field.text("an output's name");
    if (name != null && names.contains(name)) {
      return name;
    }
    if (name != null) {
      field.fault(
          isGoal(name)
              ? "names an output; for the direction, write goal: " + name
              : notAnOutput(name, names));
    }
    return names.isEmpty() ? null : names.get(0);
  }

  /** Finds where the simulator's block does not fit the outputs. */
  static void checkSimulator(Field root, Study study) {
    Field simulator = root.get("simulator");
    Outputs outputs = new Outputs(study);
    List<String> names = outputs.names();
    ProgramReader.checkMeasure(simulator, names);
    if (names.isEmpty()) {
      return;
    }
    Range range = study.outputs().get(outputs.objective()).range();
    Double failureValue = study.simulator().failureValue();
    if (range != null && study.simulator().range() != null) {
      simulator.get("range").fault("the objective has a range under outputs too; keep one of them");
    } else if (range != null && failureValue != null && range.clamp(failureValue) != failureValue) {
      simulator
          .get("failureValue")
          .fault("lies outside the objective's range; move it inside, or widen that");
    }
    if (study.simulator().program() instanceof SimulatorSpec.Builtin) {
      simulator
          .get("builtin")
          .fault("a built-in simulator gives one number; remove outputs and objective");
    }
    if (simulator.get("pattern").given()) {
      simulator
          .get("pattern")
          .fault("finds one number; with outputs, write patterns: {cost: 'cost (\\S+)'}");
    }
    Field patterns = simulator.get("patterns");
    for (String key : patterns.keys()) {
      if (!names.contains(key)) {
        patterns.get(key).fault(notAnOutput(key, names));
      }
    }
    for (String name : names) {
      boolean timed = simulator.get("measure").given() && name.equals(SimulatorSpec.SECONDS);
      if (!patterns.keys().isEmpty() && !patterns.keys().contains(name) && !timed) {
        patterns.fault("has none for the output " + Words.quote(name) + "; give one for each");
      }
    }
  }

  static @Nullable Range ends(Field field) {
    if (!field.given()) {
      return null;
    }
    List<Field> ends = field.items();
    if (ends.size() != 2 || !ends.get(0).given() || !ends.get(1).given()) {
      field.fault("give the lowest and the highest value as a list of two, such as [0, 1]");
      return null;
    }
    Double low = ends.get(0).number();
    Double high = ends.get(1).number();
    if (low == null || high == null) {
      return null;
    }
    if (low >= high) {
      field.fault("the first number must be below the second, as in [0, 1]");
      return null;
    }
    return new Range(low, high);
  }

  private static @Nullable String name(Field item) {
    if (item.isBlock() || item.isList() || !item.given()) {
      item.expected(
          "an output's name; to give ranges, write a block such as {late: {range: [0, 1]}}");
      return null;
    }
    return item.raw();
  }

  private static @Nullable Range range(Field output) {
    if (output.given() && !output.isBlock()) {
      output.expected("{} or {range: [0, 1]}");
    }
    output.allowOnly(
        KEYS, key -> key.matches("min|max|low|high") ? "unknown key; write range: [0, 1]" : null);
    return ends(output.get("range"));
  }

  private static void add(
      Map<String, Output> outputs,
      Field root,
      Field place,
      @Nullable String name,
      @Nullable Range range) {
    if (name == null) {
      return;
    }
    Names.requirePrintable(name, place);
    if (root.get("parameters").keys().contains(name)) {
      place.fault(Words.quote(name) + " is a parameter too; rename one of them");
    }
    if (outputs.put(name, new Output(name, range)) != null) {
      place.fault(Words.quote(name) + " is listed twice; keep one of them");
    }
  }

  private static boolean isGoal(String word) {
    return word.strip().matches("(?i)(min|max)(imi[sz]e)?");
  }

  static String notAnOutput(String name, List<String> names) {
    String suggestion = Words.suggestion(name, names);
    return Words.quote(name)
        + " is not one of the outputs"
        + (suggestion.isEmpty() ? "; add it to them" : suggestion);
  }
}
