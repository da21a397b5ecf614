package dev.sluice.library;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.study.Result;
import java.util.Locale;

/**
 * One output at the recommended point, on fresh seeds. Its figures are NaN until it is measured.
 */
public final class OutputEstimate {
  private final Result.Estimate estimate;

  OutputEstimate(Result.Estimate estimate) {
    this.estimate = estimate;
  }

  public double mean() {
    return requireNonNullElse(estimate.mean(), Double.NaN);
  }

  /** The lower end of the mean's 95% interval. */
  public double low() {
    return requireNonNullElse(estimate.low(), Double.NaN);
  }

  /** The upper end of the mean's 95% interval. */
  public double high() {
    return requireNonNullElse(estimate.high(), Double.NaN);
  }

  /** How many values the mean is over. */
  public long samples() {
    return estimate.samples();
  }

  @Override
  public String toString() {
    return Double.isNaN(mean())
        ? "not measured"
        : String.format(Locale.ROOT, "mean %g (95%%: %g to %g)", mean(), low(), high());
  }
}
