package dev.sluice.optimizer.cma;

import dev.sluice.optimizer.state.Archive;

/**
 * A point drawn from a {@link Cma}.
 *
 * @param x the point to evaluate, inside the box but not yet on the integers
 * @param unfolded the same point in the distribution's own space, which has no bounds
 * @param z the standard normal vector that it was made from
 * @param version identifies the distribution that it was drawn from
 */
record Candidate(double[] x, double[] unfolded, double[] z, long version) {
  /** How many vectors a candidate holds. */
  static final int VECTORS = 3;

  /** What {@link Archive#each} restores into. */
  static final Candidate BLANK = new Candidate(new double[0], new double[0], new double[0], 0);

  Candidate persisted(Archive archive) {
    return new Candidate(
        archive.vector(x), archive.vector(unfolded), archive.vector(z), archive.whole(version));
  }
}
