package dev.sluice.optimizer.ranks;

import static dev.sluice.optimizer.mirrored.SearchConstants.PAIRS_PER_SEED;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Probe;
import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.mirrored.Directions;
import dev.sluice.optimizer.state.Archive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Mirrored pairs that are ranked together. Their directions are drawn again from the seed, which
 * spares keeping them.
 *
 * @param penalties for each point, the share of all ranks that it loses for lying outside
 * @param opening whether its last probe is the start, which it must beat
 */
record Generation(long seed, double[] penalties, boolean opening) {
  static final Generation BLANK = new Generation(0, new double[0], false);

  /** How many points it has, without a last one that is not ranked. */
  int size() {
    return penalties.length;
  }

  double[][] directions(int dimension) {
    return Stream.generate(new Directions(dimension, seed)::next)
        .limit(size() / 2)
        .toArray(double[][]::new);
  }

  /**
   * Its points as a batch. One seed for them all would lead towards that seed's own optimum, so
   * each few pairs get another.
   */
  Batch batch(List<double[]> points, boolean commonSeeds) {
    int pairs = size() / 2;
    int groups = commonSeeds && !opening ? Math.max(1, (int) (pairs / PAIRS_PER_SEED)) : 1;
    List<Probe> probes = new ArrayList<>();
    for (int group = 1; group <= groups; group++) {
      int first = probes.size();
      int end = group == groups ? points.size() : 2 * (int) ((long) pairs * group / groups);
      for (int i = first; i < end; i++) {
        probes.add(new Probe(points.get(i), 1, i == first ? Probe.ALONE : first));
      }
    }
    return new Batch(probes);
  }

  /** What to order the points by: each one's rank within its group, plus its penalty. */
  double[] scores(Batch batch, double[] values) {
    double[] scores = new double[size()];
    for (int first = 0, end = 1; first < size(); end++) {
      if (end == size() || !batch.probes().get(end).hasPartner()) {
        double[] quantiles = RankWeights.quantiles(Arrays.copyOfRange(values, first, end));
        System.arraycopy(quantiles, 0, scores, first, quantiles.length);
        first = end;
      }
    }
    return Vectors.plus(scores, 1, penalties);
  }

  Generation persisted(Archive archive) {
    return new Generation(archive.whole(seed), archive.vector(penalties), archive.flag(opening));
  }
}
