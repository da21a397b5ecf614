package dev.sluice.study;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a study's {@code parameters}.
 *
 * @param min negative infinity when unbounded below
 * @param max positive infinity when unbounded above
 * @param start one value for each element; a scalar has one
 * @param step the first search radius in the parameter's units, or as a factor above 1 on a log
 *     scale. Null means a fifth of the range, and needs both bounds.
 */
public record Parameter(
    String name,
    boolean vector,
    double min,
    double max,
    boolean logScale,
    boolean integer,
    List<Double> start,
    @Nullable Double step) {
  public Parameter {
    start = List.copyOf(start);
  }
}
