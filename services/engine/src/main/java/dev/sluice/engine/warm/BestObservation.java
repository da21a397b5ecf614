package dev.sluice.engine.warm;

import dev.sluice.optimizer.Criteria;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Observation;
import dev.sluice.optimizer.Summary;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Picks a good one of many noisy points. The lowest mean alone would be a lucky one. */
final class BestObservation {
  private BestObservation() {}

  /**
   * The point with the least mean + σ·√(2 ln N / n), which is about how far luck carries the best
   * of N means of n samples. Points that keep their limits and mostly succeed come first.
   */
  static Optional<Observation> among(List<Observation> all, Criteria criteria) {
    List<Observation> working =
        all.stream().filter(each -> each.summary().values().count() > 0).toList();
    double luck = Math.sqrt(2 * StrictMath.log(Math.max(1, working.size())) * variance(working));
    return working.stream()
        .min(
            Comparator.comparing((Observation each) -> !isAcceptable(each.summary(), criteria))
                .thenComparingDouble(
                    each ->
                        each.summary().mean()
                            + luck / Math.sqrt((double) each.summary().values().count())));
  }

  private static boolean isAcceptable(Summary summary, Criteria criteria) {
    return summary.failures() <= summary.values().count()
        && IntStream.range(criteria.objectives(), criteria.count())
            .noneMatch(limit -> summary.criterion(limit).values().mean() > 0);
  }

  /**
   * Pooled over the better half of the repeated points, since noise often grows with the value. 0
   * without any.
   */
  private static double variance(List<Observation> observations) {
    List<Moments> repeated =
        observations.stream()
            .map(each -> each.summary().values())
            .filter(values -> values.count() > 1)
            .sorted(Comparator.comparingDouble(Moments::mean))
            .toList();
    double squares = 0;
    long degrees = 0;
    for (Moments values : repeated.subList(0, (repeated.size() + 1) / 2)) {
      squares += values.squares();
      degrees += values.count() - 1;
    }
    return degrees == 0 ? 0 : squares / (double) degrees;
  }
}
