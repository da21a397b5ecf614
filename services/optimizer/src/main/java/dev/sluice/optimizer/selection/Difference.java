package dev.sluice.optimizer.selection;

import dev.sluice.optimizer.Moments;

/**
 * One point's mean minus another's, as their samples show it.
 *
 * @param variance of the difference of one sample each, or NaN with too few samples
 * @param samples how many such differences the mean is worth
 * @param freedom the degrees of freedom of the variance
 */
public record Difference(double mean, double variance, double samples, double freedom) {

  /**
   * The mean of these values, with a variance that allows for {@link Tallies#variance hidden
   * noise}.
   */
  public static Difference of(Moments values, double gap) {
    double count = (double) values.count();
    return new Difference(values.mean(), Tallies.variance(values, gap), count, count - 1);
  }

  /** This minus another difference from the same point, taken as independent. */
  public Difference minus(Difference other) {
    double fewer = Math.min(samples, other.samples);
    return new Difference(
        mean - other.mean,
        fewer * (variance / samples + other.variance / other.samples),
        fewer,
        Math.min(freedom, other.freedom));
  }

  public double standardError() {
    return Math.sqrt(variance / samples);
  }
}
