package dev.sluice.optimizer.cma;

import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Summary;
import java.util.List;
import java.util.function.Function;

/** What the replicates of several points say about the noise. */
final class Pooled {
  private Pooled() {}

  /** The variance within the points, or NaN if none of them has two values. */
  static double variance(List<Summary> summaries, Function<Summary, Moments> column) {
    double squares = 0;
    long freedom = 0;
    for (Summary summary : summaries) {
      Moments moments = column.apply(summary);
      squares += moments.squares();
      freedom += Math.max(0, moments.count() - 1);
    }
    return squares / (double) freedom;
  }
}
