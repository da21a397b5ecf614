package dev.sluice.study;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What a study may spend. At least one of the two is given. */
public record Budget(@Nullable Long evaluations, @Nullable Duration time) {
  /** The fewest evaluations that give an interval. */
  static final long SMALLEST = 2;

  public static Budget ofEvaluations(long evaluations) {
    return new Budget(evaluations, null);
  }

  /** Whether this allows all that the other does. */
  public boolean covers(Budget other) {
    return (evaluations == null || (other.evaluations != null && evaluations >= other.evaluations))
        && (time == null || (other.time != null && time.compareTo(other.time) >= 0));
  }
}
