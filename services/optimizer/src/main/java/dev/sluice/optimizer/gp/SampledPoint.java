package dev.sluice.optimizer.gp;

import dev.sluice.optimizer.CriterionSummary;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import java.util.Comparator;

/**
 * One probe with its outcome.
 *
 * @param seeds equal for probes that shared their seeds
 */
record SampledPoint(double[] x, Summary summary, long seeds) {
  static final SampledPoint BLANK = new SampledPoint(new double[0], Summary.EMPTY, 0);

  /** By the sampled means alone: within the limits first, and then by value. */
  static final Comparator<SampledPoint> BEST_FIRST =
      Comparator.comparingDouble(SampledPoint::violation)
          .thenComparingDouble(it -> it.summary.mean());

  boolean hasValue() {
    return Double.isFinite(summary.mean()) && Double.isFinite(violation());
  }

  /** The sum of the sampled excesses over the limits. */
  double violation() {
    double sum = 0;
    for (CriterionSummary excess : summary.further()) {
      sum += Math.max(0, excess.values().mean());
    }
    return sum;
  }

  SampledPoint persisted(Archive archive) {
    return new SampledPoint(archive.vector(x), summary.persisted(archive), archive.whole(seeds));
  }
}
