package dev.sluice.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a study's {@code parameters}, and fills in their starts and steps. */
final class ParameterReader {
  static final List<String> KEYS = List.of("min", "max", "start", "step", "scale", "type", "size");

  private static final String EXAMPLE = "{min: 0, max: 10} or {start: 0, step: 1}";
  private static final String CATEGORICAL =
      "categorical parameters are not supported yet; if the choices have an order, number them"
          + " with {min: 0, max: 2, type: integer}, or else run one study for each";
  private static final double DEFAULT_LOG_STEP = 3;

  private final Field field;
  private final int earlierFaults;
  private final boolean log;
  private final boolean integer;

  private ParameterReader(Field field) {
    this.field = field;
    earlierFaults = field.faults().count();
    log =
        field
            .get("scale")
            .choice("linear or log", List.of("log", "logarithmic"), List.of("linear"));
    Field type = field.get("type");
    if (type.raw().matches("(?i)categor.*|choice|enum|string|bool.*")) {
      type.fault(CATEGORICAL);
      integer = false;
    } else {
      integer =
          type.choice(
              "real or integer", List.of("integer", "int"), List.of("real", "float", "double"));
    }
  }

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
    int elements = 0;
    for (String name : block.keys()) {
      Parameter parameter = read(name, block.get(name));
      if (parameter != null) {
        elements += parameter.start().size();
        if (elements > StudyLimits.ELEMENTS) {
          block.get(name).fault("a study may have " + StudyLimits.ELEMENTS + " numbers at most");
          break;
        }
        parameters.add(parameter);
      }
    }
    return parameters;
  }

  private static @Nullable Parameter read(String name, Field field) {
    Names.requirePrintable(name, field);
    if (field.isBlock()) {
      return new ParameterReader(field).parameter(name);
    }
    if (field.isList()) {
      field.fault("write a range as {min: 0, max: 10}; " + CATEGORICAL);
    } else if (Scalars.number(field.raw()) != null) {
      field.fault("write a constant as {min: %1$s, max: %1$s}".formatted(field.raw()));
    } else {
      field.expected(EXAMPLE);
    }
    return null;
  }

  private static @Nullable String refusal(String key) {
    return switch (key) {
      case "choices", "values", "categories", "options", "enum" -> CATEGORICAL;
      case "low", "lower", "from" -> "unknown key; did you mean 'min'?";
      case "high", "upper", "to" -> "unknown key; did you mean 'max'?";
      case "init", "initial", "default", "x0" -> "unknown key; did you mean 'start'?";
      case "sigma" -> "unknown key; did you mean 'step'?";
      case "log" -> "unknown key; write scale: log";
      case "range", "bounds" -> "unknown key; write min and max";
      default -> null;
    };
  }

  private @Nullable Parameter parameter(String name) {
    field.allowOnly(KEYS, ParameterReader::refusal);
    double min = bound("min", Double.NEGATIVE_INFINITY);
    double max = bound("max", Double.POSITIVE_INFINITY);
    Long size = field.get("size").whole(1, StudyLimits.ELEMENTS);
    Double step = step();
    List<Double> start = start(min, max, size);
    if (min > max) {
      field
          .get("min")
          .fault(Words.number(min) + " is above max, " + Words.number(max) + "; swap them");
    }
    if (field.faults().count() > earlierFaults) {
      return null;
    }
    boolean bounded = Double.isFinite(min) && Double.isFinite(max);
    if (start.isEmpty()) {
      if (!bounded) {
        field.fault("give both min and max, or a start: " + EXAMPLE);
        return null;
      }
      start = List.of(centre(min, max));
    }
    if (step == null && !bounded) {
      step = stepFrom(start, min, max);
      if (step == 0) {
        field.get("step").expected("the first search radius, since this start implies none");
        return null;
      }
    }
    if (size != null && start.size() == 1) {
      start = Collections.nCopies(size.intValue(), start.get(0));
    }
    boolean vector = size != null || field.get("start").isList();
    return new Parameter(name, vector, min, max, log, integer, start, step);
  }

  private double bound(String key, double none) {
    Field bound = field.get(key);
    String infinite = none < 0 ? "(?i)-\\.?inf(inity)?" : "(?i)\\+?\\.?inf(inity)?";
    Double value = bound.raw().matches(infinite) ? null : value(bound);
    return value == null ? none : value;
  }

  private @Nullable Double value(Field place) {
    Double value = place.number();
    if (value != null && integer) {
      Long whole = place.whole(-StudyLimits.INTEGER, StudyLimits.INTEGER);
      value = whole == null ? null : value;
    }
    if (value != null && log && value <= 0) {
      place.fault("must be above 0 on a log scale; raise it, or remove scale: log");
      return null;
    }
    return value;
  }

  private @Nullable Double step() {
    Double step = field.get("step").number();
    if (step != null && step <= (log ? 1 : 0)) {
      field.get("step").expected(log ? "a factor above 1 on a log scale" : "a radius above 0");
    }
    return step;
  }

  private List<Double> start(double min, double max, @Nullable Long size) {
    Field start = field.get("start");
    List<Field> places = start.isList() ? start.items() : List.of(start);
    if (places.isEmpty()) {
      start.fault("the list is empty; give one number for each element");
    } else if (start.isList() && size != null && places.size() != size) {
      start.fault(
          "has " + places.size() + " numbers, but size is " + size + "; make them the same");
    }
    List<Double> values = new ArrayList<>();
    for (Field place : places) {
      Double value = value(place);
      if (value != null) {
        values.add(value);
        if (min <= max && (value < min || value > max)) {
          String side =
              value < min ? "below min, " + Words.number(min) : "above max, " + Words.number(max);
          place.fault(Words.number(value) + " is " + side + "; move one of them");
        }
      } else if (start.isList() && !place.given()) {
        place.expected("a number");
      }
    }
    return values;
  }

  private double centre(double min, double max) {
    double centre = log ? Math.sqrt(min) * Math.sqrt(max) : (min + max) / 2;
    return Math.max(min, Math.min(max, integer ? Math.floor(centre + 0.5) : centre));
  }

  /** Half of the start's distance from its one bound, or else from 0: the only scale there is. */
  private double stepFrom(List<Double> start, double min, double max) {
    if (log) {
      return DEFAULT_LOG_STEP;
    }
    double origin = Double.isFinite(min) ? min : Double.isFinite(max) ? max : 0;
    double step = start.stream().mapToDouble(x -> Math.abs(x - origin) / 2).max().orElse(0);
    return integer ? Math.max(1, step) : step;
  }
}
