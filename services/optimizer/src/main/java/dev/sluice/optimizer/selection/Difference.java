package dev.sluice.optimizer.selection;

/**
 * One point's mean minus another's, as their samples show it.
 *
 * @param variance of the difference of one sample each, or NaN with too few samples
 * @param samples how many such differences the mean is worth
 * @param freedom the degrees of freedom of the variance
 */
public record Difference(double mean, double variance, double samples, double freedom) {

  public double standardError() {
    return Math.sqrt(variance / samples);
  }
}
