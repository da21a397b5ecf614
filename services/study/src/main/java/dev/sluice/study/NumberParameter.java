package dev.sluice.study;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A parameter whose elements are numbers in a range.
 *
 * @param min negative infinity when unbounded below
 * @param max positive infinity when unbounded above
 * @param multipleOf if given, finite bounds and the start are multiples of it too
 * @param step the first search radius in the parameter's units, or as a factor above 1 on a log
 *     scale. Null means a fifth of the range, and needs both bounds.
 */
public record NumberParameter(
    String name,
    List<Integer> shape,
    double min,
    double max,
    boolean logScale,
    boolean integer,
    @Nullable Double multipleOf,
    List<Double> start,
    @Nullable Double step,
    List<Condition> when)
    implements Parameter {
  public NumberParameter {
    start = List.copyOf(start);
  }

  /** A number or a vector that is always present, and has no {@code multipleOf}. */
  public NumberParameter(
      String name,
      boolean vector,
      double min,
      double max,
      boolean logScale,
      boolean integer,
      List<Double> start,
      @Nullable Double step) {
    this(
        name,
        vector ? List.of(start.size()) : List.of(),
        min,
        max,
        logScale,
        integer,
        null,
        start,
        step,
        List.of());
  }

  /** The values that it is confined to, or null for a real number. */
  public @Nullable Grid grid() {
    return multipleOf != null ? Grid.of(multipleOf) : integer ? Grid.INTEGERS : null;
  }

  public NumberParameter withStart(List<Double> other) {
    return new NumberParameter(
        name, shape, min, max, logScale, integer, multipleOf, other, step, when);
  }

  public NumberParameter within(double low, double high) {
    return new NumberParameter(
        name, shape, low, high, logScale, integer, multipleOf, start, step, when);
  }

  @Override
  public NumberParameter numbers() {
    return this;
  }

  @Override
  public Params.Field field() {
    return new Params.Field(name, shape, integer, List.of());
  }
}
