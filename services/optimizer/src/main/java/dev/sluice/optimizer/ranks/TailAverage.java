package dev.sluice.optimizer.ranks;

import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;

/**
 * The mean of a search's recent centres, which noise scatters about the optimum. A centre counts by
 * its samples over its squared radius, so a search that is closing in forgets its past by itself.
 */
final class TailAverage implements Persistent {
  private final double decay;
  private double[] mean;
  private double weight;

  /** What was told at a share s of the samples so far fades as s^decay. */
  TailAverage(double[] start, double decay) {
    mean = start;
    this.decay = decay;
  }

  void add(double[] centre, double radius, long samples, long samplesInAll) {
    double own = (double) samples / (radius * radius);
    weight = weight * StrictMath.pow(1 - (double) samples / (double) samplesInAll, decay) + own;
    mean = Vectors.plus(mean, own / weight, Vectors.plus(centre, -1, mean));
  }

  double[] mean() {
    return mean;
  }

  @Override
  public void persist(Archive archive) {
    mean = archive.vector(mean);
    weight = archive.number(weight);
  }
}
