package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.auto.Pair.Side;
import java.util.List;

/**
 * Lowers a penalty that towers over all other values, such as 1e10 where a constraint is broken.
 * Beside it no fit could see the function. Lowered, it still drives the search away.
 *
 * @param top the highest ordinary value
 * @param factor on each height above {@code top}
 */
record Penalties(double top, double factor) {
  /** A gap of this many times the range of all values below it sets penalties apart. */
  private static final double TOWERING = 1e4;

  /** The gap that is left, likewise. */
  private static final double LOWERED = 100;

  /** Fewer values can lie close together by chance. */
  private static final int LEAST_ORDINARY = 4;

  /** Replicates whose error is this share of their height have hit the penalty only in part. */
  private static final double MIXED = 0.2;

  /** Huge values that strike now and then at one point stay: they belong to its mean. */
  static List<Pair> lowered(List<Pair> pairs) {
    double[] values = Pair.sortedValues(pairs);
    int distinct = 1;
    for (int i = 1; i < values.length; i++) {
      double range = values[i - 1] - values[0];
      double gap = values[i] - values[i - 1];
      if (distinct >= LEAST_ORDINARY && gap > TOWERING * range) {
        Penalties found = new Penalties(values[i - 1], LOWERED * range / gap);
        return pairs.stream().anyMatch(found::isMixed)
            ? pairs
            : pairs.stream().map(found::lower).toList();
      }
      distinct += gap > 0 ? 1 : 0;
    }
    return pairs;
  }

  private boolean isMixed(Pair pair) {
    return height(pair) > 0 && Math.sqrt(pair.noise()) > MIXED * height(pair);
  }

  private double height(Pair pair) {
    return Math.max(pair.plus().value(), pair.minus().value()) - top;
  }

  private Pair lower(Pair pair) {
    // Which side the noise came from is not known.
    double noise = height(pair) > 0 ? Double.NaN : pair.noise();
    return new Pair(
        lower(pair.plus()), lower(pair.minus()), noise, pair.replicates(), pair.batch());
  }

  private Side lower(Side side) {
    return side.value() > top
        ? new Side(side.x(), top + factor * (side.value() - top), side.failed())
        : side;
  }
}
