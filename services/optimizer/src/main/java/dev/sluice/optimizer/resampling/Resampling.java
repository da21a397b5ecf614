package dev.sluice.optimizer.resampling;

import dev.sluice.optimizer.option.Option;
import org.jspecify.annotations.Nullable;

/**
 * A resampling rule, and perhaps Bernstein stopping with the rule's count as its cap. An evolution
 * strategy takes one through {@link #option}, and applies it with a {@link Contest}.
 */
public final class Resampling {
  /** Beyond any budget, yet exact as a double. */
  private static final double MOST = 1e15;

  private final Rule rule;
  private final @Nullable BernsteinStop stop;

  Resampling(Rule rule, @Nullable BernsteinStop stop) {
    this.rule = rule;
    this.stop = stop;
  }

  /** The {@code resampling} option of a solver. */
  public static Option<Resampling> option(String shownDefault) {
    return new Option<>(
        "resampling",
        shownDefault,
        "Samples per point: a count, a rule's name (default, constant, polynomial, exponential,"
            + " step-size, combined), or a block such as {rule: polynomial, zeta: 2, stopping:"
            + " bernstein}.",
        ResamplingParser::parse);
  }

  public static Resampling constant(long count) {
    return new Resampling(Rule.constant(count), null);
  }

  /** ⌈K n^ζ⌉. */
  public static Resampling polynomial(double scale, double zeta) {
    return new Resampling(Rule.polynomial(scale, zeta, 0, 0), null);
  }

  /** The samples per point: at least 1, and never an overflow. */
  public long replicates(long iteration, int dimension, double stepSize) {
    double count = rule.at((double) iteration, dimension, stepSize);
    return count > 1 ? (long) Math.min(count, MOST) : 1;
  }

  public boolean stopsEarly() {
    return stop != null;
  }

  @Nullable BernsteinStop stop() {
    return stop;
  }
}
