package dev.sluice.optimizer.cma;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Probe;
import dev.sluice.optimizer.Ranking;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * Measures some points twice, and raises M when their ranks change too much (Hansen et al. 2009, as
 * in Dinu 2024, Section 2.2.2).
 */
final class UncertaintyHandling implements Reevaluation {
  private final double share;
  private final double theta;
  private final double growth;
  private final boolean commonSeeds;
  private double wanted = 1;

  UncertaintyHandling(double share, double theta, double growth, boolean commonSeeds) {
    this.share = share;
    this.theta = theta;
    this.growth = growth;
    this.commonSeeds = commonSeeds;
  }

  @Override
  public double replicates(long spent, long budget) {
    return wanted;
  }

  @Override
  public int extraProbes(int population) {
    return Math.min(population, 2 + (int) (share * population));
  }

  @Override
  public Batch batch(Cma cma, List<double[]> points, long replicates) {
    List<Probe> probes = new ArrayList<>(Batch.comparing(points, replicates).probes());
    // The second measurements form a group of their own, since they need other seeds.
    for (int k = 0; k < extraProbes(points.size()); k++) {
      probes.add(new Probe(points.get(k), replicates, k == 0 ? Probe.ALONE : points.size()));
    }
    return new Batch(probes);
  }

  @Override
  public void learn(Restarts runs, List<Summary> summaries, long replicates) {
    int size = runs.open().size();
    List<Summary> first = summaries.subList(0, size);
    List<Summary> second = aligned(summaries.subList(size, summaries.size()), first);
    if (uncertainty(first, second, theta) > 0) {
      wanted = growth * Math.min(wanted, (double) replicates + 0.5);
    }
    List<Summary> both = new ArrayList<>(first);
    for (int k = 0; k < second.size(); k++) {
      both.set(k, first.get(k).plus(second.get(k)));
    }
    runs.close(both);
  }

  @Override
  public void persist(Archive archive) {
    wanted = archive.number(wanted);
  }

  /** The level s: positive if the ranks change by more than θ times what pure noise would cause. */
  static double uncertainty(List<Summary> first, List<Summary> second, double theta) {
    List<Summary> joint = new ArrayList<>();
    for (int k = 0; k < first.size(); k++) {
      joint.add(first.get(k));
      joint.add(k < second.size() ? second.get(k) : first.get(k));
    }
    int[] order = Ranking.bestFirst(joint);
    int[] ranks = new int[order.length];
    for (int place = 0; place < order.length; place++) {
      ranks[order[place]] = place + 1;
    }
    double sum = 0;
    for (int k = 0; k < second.size(); k++) {
      int better = Math.min(ranks[2 * k], ranks[2 * k + 1]);
      int worse = Math.max(ranks[2 * k], ranks[2 * k + 1]) - 1;
      sum += 2 * (worse - better);
      sum -= tolerated(better, order.length, theta) + tolerated(worse, order.length, theta);
    }
    return sum / second.size();
  }

  /** Δ_lim: the θ · 50th percentile of the changes that are possible from this rank. */
  private static double tolerated(int rank, int count, double theta) {
    double[] changes = IntStream.range(1, count).mapToDouble(to -> Math.abs(to - rank)).toArray();
    return new Percentile().evaluate(changes, 50 * theta);
  }

  /** Removes what the second group's shared seeds add to all of its points alike. */
  private List<Summary> aligned(List<Summary> second, List<Summary> first) {
    if (!commonSeeds) {
      return second;
    }
    double shift =
        IntStream.range(0, second.size())
            .mapToDouble(k -> second.get(k).mean() - first.get(k).mean())
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    return second.stream()
        .map(
            each ->
                new Summary(
                    new Moments(
                        each.values().count(), each.mean() - shift, each.values().squares()),
                    each.failures(),
                    each.differences()))
        .toList();
  }
}
