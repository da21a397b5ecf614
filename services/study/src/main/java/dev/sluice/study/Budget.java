package dev.sluice.study;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What a study may spend, and when it may stop sooner. At least one of the first two is given.
 *
 * @param measurement evaluations for the final measurement, or null to leave that to the engine
 * @param target the objective's value at which to stop
 * @param tolerance the difference in the objective that does not matter
 */
public record Budget(
    @Nullable Long evaluations,
    @Nullable Duration time,
    @Nullable Long measurement,
    @Nullable Double target,
    @Nullable Double tolerance) {
  /** The fewest evaluations that give an interval. */
  static final long SMALLEST = 2;

  public Budget(@Nullable Long evaluations, @Nullable Duration time) {
    this(evaluations, time, null, null, null);
  }

  public static Budget ofEvaluations(long evaluations) {
    return new Budget(evaluations, null);
  }

  /** Whether this allows all the evaluations and time that the other does. */
  public boolean covers(Budget other) {
    return (evaluations == null || (other.evaluations != null && evaluations >= other.evaluations))
        && (time == null || (other.time != null && time.compareTo(other.time) >= 0));
  }
}
