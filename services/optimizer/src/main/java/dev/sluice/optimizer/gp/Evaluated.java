package dev.sluice.optimizer.gp;

import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;

/**
 * One probe with its outcome.
 *
 * @param seeds equal for probes that shared their seeds
 */
record Evaluated(double[] x, Summary summary, long seeds) {
  static final Evaluated BLANK = new Evaluated(new double[0], Summary.EMPTY, 0);

  boolean hasValue() {
    return Double.isFinite(summary.mean());
  }

  Evaluated persisted(Archive archive) {
    return new Evaluated(archive.vector(x), summary.persisted(archive), archive.whole(seeds));
  }
}
