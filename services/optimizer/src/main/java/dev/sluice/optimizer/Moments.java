package dev.sluice.optimizer;

import dev.sluice.optimizer.state.Archive;

/**
 * The count, mean and spread of some values.
 *
 * @param mean NaN when there are no values
 * @param squares the sum of squared deviations from the mean
 */
public record Moments(long count, double mean, double squares) {
  public static final Moments EMPTY = new Moments(0, Double.NaN, 0);

  public static Moments of(double... values) {
    Moments moments = EMPTY;
    for (double value : values) {
      moments = moments.plus(value);
    }
    return moments;
  }

  /** Welford's update, which loses nothing to a large common offset. */
  public Moments plus(double value) {
    if (count == 0) {
      return new Moments(1, value, 0);
    }
    double delta = value - mean;
    double moved = mean + delta / (double) (count + 1);
    return new Moments(count + 1, moved, squares + delta * (value - moved));
  }

  /** The pairwise update of Chan, Golub and LeVeque. */
  public Moments plus(Moments other) {
    if (count == 0 || other.count == 0) {
      return count == 0 ? other : this;
    }
    long total = count + other.count;
    double delta = other.mean - mean;
    double share = (double) other.count / (double) total;
    return new Moments(
        total,
        mean + delta * share,
        squares + other.squares + delta * delta * (double) count * share);
  }

  /** The unbiased variance of one value, or NaN with fewer than two. */
  public double variance() {
    return count < 2 ? Double.NaN : squares / (double) (count - 1);
  }

  /** The standard error of the mean, or NaN with fewer than two values. */
  public double standardError() {
    return Math.sqrt(variance() / (double) count);
  }

  public Moments persisted(Archive archive) {
    return new Moments(archive.whole(count), archive.number(mean), archive.number(squares));
  }
}
