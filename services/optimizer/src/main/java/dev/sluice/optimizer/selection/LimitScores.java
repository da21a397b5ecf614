package dev.sluice.optimizer.selection;

import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Summary;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How plainly points keep or break the limits on their outputs, as scores in standard errors. It
 * reads every further criterion of a summary as an excess, so it suits one objective only.
 */
public final class LimitScores {
  /** Equal values may be an event that has not come yet. A hundred of them score −2. */
  private static final double EQUAL_VALUES_PER_SQUARED_SCORE = 25;

  private final double[] variances;

  /** The points pool their variances, because a rare event leaves some of them with none. */
  public LimitScores(List<Summary> points) {
    variances = new double[points.stream().mapToInt(it -> it.further().size()).max().orElse(0)];
    for (int limit = 0; limit < variances.length; limit++) {
      double squares = 0;
      double freedom = 0;
      for (Summary point : points) {
        Moments excess = point.criterion(1 + limit).values();
        squares += excess.squares();
        freedom += (double) Math.max(0, excess.count() - 1);
      }
      variances[limit] = freedom > 0 ? squares / freedom : 0;
    }
  }

  /** The highest of the limits' scores: 0 or less if every mean keeps its limit. */
  public double worst(Summary point) {
    return IntStream.range(0, variances.length)
        .mapToDouble(limit -> score(point.criterion(1 + limit).values(), variances[limit]))
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }

  /** The sum of the means' misses, each in its deviation if it has one. */
  double violation(Summary point) {
    double sum = 0;
    for (int limit = 0; limit < variances.length; limit++) {
      double miss = Math.max(0, point.criterion(1 + limit).values().mean());
      sum += variances[limit] > 0 ? miss / Math.sqrt(variances[limit]) : miss;
    }
    return sum;
  }

  private static double score(Moments excess, double pooled) {
    double count = (double) excess.count();
    if (excess.count() == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double variance = excess.count() < 2 ? pooled : Math.max(pooled, excess.variance());
    if (variance == 0) {
      return excess.mean() > 0
          ? Math.sqrt(count)
          : -Math.sqrt(count / EQUAL_VALUES_PER_SQUARED_SCORE);
    }
    // Few samples widen Student's quantile, and hide a skew.
    return excess.mean() / Math.sqrt(variance / count) / (1 + 4 / count);
  }
}
