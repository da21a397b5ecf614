package dev.sluice.study;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the evaluations of one point came to, before the present search began.
 *
 * @param params the parameters' elements, in the study's order
 * @param samples how many evaluations there were, the failed ones included
 * @param outputs one for each of the study's, in the user's sign
 */
public record EarlierPoint(double[] params, long samples, List<Tally> outputs) {
  /**
   * One output's values.
   *
   * @param mean 0 without any
   * @param squares the sum of squared deviations from the mean
   */
  public record Tally(long count, double mean, double squares) {}

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof EarlierPoint that
        && Arrays.equals(params, that.params)
        && samples == that.samples
        && outputs.equals(that.outputs);
  }

  @Override
  public int hashCode() {
    return Objects.hash(Arrays.hashCode(params), samples, outputs);
  }
}
