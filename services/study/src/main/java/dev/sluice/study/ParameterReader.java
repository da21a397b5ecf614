package dev.sluice.study;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a study's {@code parameters}. */
final class ParameterReader {
  static final List<String> KEYS =
      List.of(
          "min",
          "max",
          "start",
          "step",
          "scale",
          "type",
          "size",
          "multipleOf",
          "choices",
          "ordered",
          "when");

  private ParameterReader() {}

  /** The valid parameters; the others are recorded as faults. */
  static List<Parameter> read(Field block) {
    if (block.keys().isEmpty()) {
      String example = "at least one parameter by name, such as x: {min: 0, max: 10}";
      if (block.isBlock()) {
        block.fault("empty; give " + example);
      } else {
        block.expected(example);
      }
    }
    List<Parameter> parameters = new ArrayList<>();
    ConditionReader reader =
        new ConditionReader(block, (name, when) -> read(name, block.get(name), when));
    int elements = 0;
    for (String name : block.keys()) {
      Parameter parameter = reader.parameter(name).orElse(null);
      if (parameter != null) {
        elements += parameter.start().size();
        if (elements > StudyLimits.ELEMENTS) {
          block.get(name).fault("a study may have " + StudyLimits.ELEMENTS + " numbers at most");
          break;
        }
        if (parameters.size() == StudyLimits.PARAMETERS) {
          block
              .get(name)
              .fault(
                  "a study may have "
                      + StudyLimits.PARAMETERS
                      + " names at most; make a vector with size");
          break;
        }
        parameters.add(parameter);
      }
    }
    return parameters;
  }

  /** A built-in takes every number by its place. */
  static void checkSimulator(Field root, Study study) {
    if (!(study.simulator().program() instanceof SimulatorSpec.Builtin)) {
      return;
    }
    for (Parameter parameter : study.parameters()) {
      if (!parameter.when().isEmpty()
          || !parameter.field().choices().stream().allMatch(Number.class::isInstance)) {
        root.get("parameters")
            .get(parameter.name())
            .fault(
                "a built-in simulator takes numbers that are always present; use a simulator of your own");
      }
    }
  }

  private static @Nullable Parameter read(
      String name, Field field, List<Parameter.Condition> when) {
    Names.requirePrintable(name, field);
    if (field.isBlock()) {
      int earlierFaults = field.faults().count();
      field.allowOnly(KEYS, ParameterReader::refusal);
      return field.keys().contains("choices")
          ? ChoiceReader.read(name, field, when)
          : new NumberReader(field, earlierFaults).parameter(name, when);
    }
    if (field.isList()) {
      field.fault(
          "write a range as {min: 0, max: 10}, and a list of values as " + ChoiceReader.EXAMPLE);
    } else if (Scalars.number(field.raw()) != null) {
      field.fault("write a constant as {min: %1$s, max: %1$s}".formatted(field.raw()));
    } else {
      field.expected(NumberReader.EXAMPLE);
    }
    return null;
  }

  private static @Nullable String refusal(String key) {
    return switch (key) {
      case "values", "categories", "options", "enum" -> "unknown key; did you mean 'choices'?";
      case "if", "condition", "depends" -> "unknown key; did you mean 'when'?";
      case "q", "grid", "increment" -> "unknown key; did you mean 'multipleOf'?";
      case "shape" -> "unknown key; did you mean 'size'?";
      case "low", "lower", "from" -> "unknown key; did you mean 'min'?";
      case "high", "upper", "to" -> "unknown key; did you mean 'max'?";
      case "init", "initial", "default", "x0" -> "unknown key; did you mean 'start'?";
      case "sigma" -> "unknown key; did you mean 'step'?";
      case "log" -> "unknown key; write scale: log";
      case "range", "bounds" -> "unknown key; write min and max";
      default -> null;
    };
  }
}
