package dev.sluice.study;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a parameter that is a range of numbers, and fills in its start and step. */
final class NumberReader {
  static final String EXAMPLE = "{min: 0, max: 10} or {start: 0, step: 1}";

  private static final double DEFAULT_LOG_STEP = 3;

  private final Field field;
  private final int earlierFaults;
  private final boolean log;
  private final boolean integer;
  private final @Nullable Double multipleOf;
  private final @Nullable Grid grid;

  NumberReader(Field field, int earlierFaults) {
    this.field = field;
    this.earlierFaults = earlierFaults;
    log =
        field
            .get("scale")
            .choice("linear or log", List.of("log", "logarithmic"), List.of("linear"));
    Field type = field.get("type");
    if (type.raw().matches("(?i)categor.*|choice|enum|string|bool.*")) {
      type.fault("list the values in place of a type, as in " + ChoiceReader.EXAMPLE);
      integer = false;
    } else {
      integer =
          type.choice(
              "real or integer", List.of("integer", "int"), List.of("real", "float", "double"));
    }
    multipleOf = multipleOf();
    grid = multipleOf == null ? null : Grid.of(multipleOf);
  }

  @Nullable NumberParameter parameter(String name, List<Parameter.Condition> when) {
    if (field.get("ordered").given()) {
      field.get("ordered").fault("goes with choices only; remove it");
    }
    double min = bound("min", Double.NEGATIVE_INFINITY);
    double max = bound("max", Double.POSITIVE_INFINITY);
    ShapeReader shape = new ShapeReader(field, "number");
    Double step = step();
    List<Double> start = start(shape.starts(), min, max);
    if (min > max) {
      field
          .get("min")
          .fault(Words.number(min) + " is above max, " + Words.number(max) + "; swap them");
    } else if (grid != null) {
      min = grid.atLeast(min);
      max = grid.atMost(max);
      if (min > max) {
        field.get("multipleOf").fault("no multiple lies between min and max; widen the range");
      }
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

    boolean whole =
        integer || (grid != null && grid.denominator() == 1 && !field.get("type").given());
    return new NumberParameter(
        name, shape.shape(), min, max, log, whole, multipleOf, shape.filled(start), step, when);
  }

  private @Nullable Double multipleOf() {
    Field place = field.get("multipleOf");
    Double unit = place.number();
    if (unit != null && (unit < 1 / StudyLimits.MULTIPLES || unit > StudyLimits.MULTIPLES)) {
      place.expected("a number from 1e-15 to 1e15");
    } else if (unit != null && integer && unit != Math.rint(unit)) {
      place.expected("a whole number, since the type is integer");
    } else {
      return unit;
    }
    return null;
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
    if (value != null
        && grid != null
        && Math.abs(value) > StudyLimits.MULTIPLES * Math.min(1, grid.unit())) {
      place.fault(
          "is too large to tell its multiples apart; keep it within 1e15, and 1e15 times multipleOf");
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

  private List<Double> start(List<Field> places, double min, double max) {
    List<Double> values = new ArrayList<>();
    for (Field place : places) {
      Double value = value(place);
      if (value == null) {
        continue;
      }
      double nearest = grid == null ? value : grid.nearest(value);
      values.add(nearest);
      if (min <= max && (nearest < min || nearest > max)) {
        String side =
            nearest < min ? "below min, " + Words.number(min) : "above max, " + Words.number(max);
        place.fault(Words.number(nearest) + " is " + side + "; move one of them");
      } else if (Math.abs(nearest - value) > 4 * Math.ulp(value)) {
        place.fault(
            Words.number(value) + " is not a multiple of multipleOf; try " + Words.number(nearest));
      }
    }
    return values;
  }

  private double centre(double min, double max) {
    double centre = log ? Math.sqrt(min) * Math.sqrt(max) : (min + max) / 2;
    double rounded =
        grid != null
            ? grid.atMost(centre + grid.unit() / 2)
            : integer ? Math.floor(centre + 0.5) : centre;
    return Math.max(min, Math.min(max, rounded));
  }

  /** Half of the start's distance from its one bound, or else from 0: the only scale there is. */
  private double stepFrom(List<Double> start, double min, double max) {
    if (log) {
      return DEFAULT_LOG_STEP;
    }
    double origin = Double.isFinite(min) ? min : Double.isFinite(max) ? max : 0;
    double step = start.stream().mapToDouble(x -> Math.abs(x - origin) / 2).max().orElse(0);
    return Math.max(grid != null ? grid.unit() : integer ? 1 : 0, step);
  }
}
