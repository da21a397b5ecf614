package dev.sluice.optimizer.selection;

import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.ValueRange;
import dev.sluice.optimizer.resampling.EmpiricalBernstein;
import org.jspecify.annotations.Nullable;

/**
 * When a comparison is settled, although it is looked at after every round.
 *
 * @param errorRate the chance that one comparison is ever settled wrongly
 */
public record Boundaries(double errorRate, ValueRange range) {
  /** Kim and Nelson's procedure takes a first stage of about this size for its variances. */
  private static final double FIRST_STAGE = 10;

  private static final double MOST_SAMPLES = 1e9;

  /** How far the true difference may lie from its estimate, or NaN with too few samples. */
  public double halfWidth(Difference difference) {
    return halfWidth(difference, 2);
  }

  /** The same for one point's mean, given as its difference from zero. */
  public double halfWidthOfMean(Difference mean) {
    return halfWidth(mean, 1);
  }

  /**
   * About how many more samples each would shrink the half-width to the gap, or null if none can.
   */
  public @Nullable Long moreSamples(Difference now, double gap) {
    for (double samples = now.samples() + 1; gap > 0 && samples < MOST_SAMPLES; samples *= 1.05) {
      if (halfWidth(new Difference(gap, now.variance(), samples, samples - 1)) <= gap) {
        return Math.round(samples - now.samples());
      }
    }
    return null;
  }

  /** Whether a point that is this far behind cannot be better by more than the tolerance. */
  boolean rulesOut(Difference behind, double tolerance) {
    if (behind.mean() + tolerance >= halfWidth(behind)
        && (range.declared() || behind.mean() >= halfWidth(behind))) {
      return true;
    }
    if (tolerance == 0 || range.declared() || behind.samples() < FIRST_STAGE) {
      return false;
    }
    // Kim and Nelson 2001, section 2: W = max(0, h²S²/(2δr) − δ/2), with S² kept up to date.
    double h2 = squaredQuantile(errorRate, behind.freedom());
    return behind.mean()
        >= Math.max(0, h2 * behind.variance() / (2 * tolerance * behind.samples()) - tolerance / 2);
  }

  /** Whether the point fails more often than the other, by the test of two proportions. */
  boolean failsMore(Summary point, Summary other) {
    double samples = (double) point.samples();
    double excess = (double) (point.failures() - other.failures()) / samples;
    double rate = (double) (point.failures() + other.failures()) / (2 * samples);
    return excess > 0
        && excess * excess > -2 * StrictMath.log(errorRate) * rate * (1 - rate) * 2 / samples;
  }

  private double halfWidth(Difference it, int rangeWidths) {
    if (range.declared()) {
      return EmpiricalBernstein.halfWidth(
          it.samples(), Math.sqrt(it.variance()), rangeWidths * range.width(), errorRate);
    }
    // Rounds grow geometrically, so there have been about log n looks.
    double share = errorRate / (1 + StrictMath.log(it.samples()));
    return it.variance() == 0
        ? 0
        : Math.sqrt(squaredQuantile(share, it.freedom())) * it.standardError();
  }

  /** Kim and Nelson's h² = ν((2α)^(−2/ν) − 1), which bounds the square of Student's quantile. */
  private static double squaredQuantile(double rate, double freedom) {
    return freedom * StrictMath.expm1(-2 * StrictMath.log(2 * rate) / freedom);
  }
}
