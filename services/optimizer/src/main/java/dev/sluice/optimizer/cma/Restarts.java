package dev.sluice.optimizer.cma;

import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Ranking;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sequence of CMA-ES runs. One that has nothing left to learn gives way to a new one with twice
 * the population (Auger and Hansen 2005), and the best run's centre is recommended.
 */
final class Restarts implements Persistent {
  private static final int MOST_DOUBLINGS = 9;

  private final Box box;
  private final Cma.Settings first;
  private final boolean growing;
  private final Randomness random;
  private final List<Candidate> open = new ArrayList<>();
  private double noise = Double.NaN;
  private int count;
  private Cma cma;
  private RecentValues progress = new RecentValues();
  private double[] best;
  private RecentValues bestProgress = new RecentValues();

  Restarts(Problem problem, Cma.Settings first, boolean growing) {
    box = problem.box();
    random = new Randomness(problem.seed());
    this.first = first;
    this.growing = growing;
    cma = new Cma(box, first);
    best = box.start();
  }

  Cma cma() {
    return cma;
  }

  int population() {
    return first.population() << (growing ? Math.min(count, MOST_DOUBLINGS) : 0);
  }

  /** Opens a generation, and returns its points. */
  List<double[]> draw(long size) {
    List<double[]> points = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      Candidate candidate = cma.sample(random);
      open.add(candidate);
      points.add(candidate.x());
    }
    return points;
  }

  /** The open generation, which is empty between two. */
  List<Candidate> open() {
    return open;
  }

  /** Updates the distribution with the open generation's summaries, and restarts if that is due. */
  void close(List<Summary> generation) {
    close(generation, null);
  }

  /** The same, with the mean's weights for the points in the order that they were drawn in. */
  void close(List<Summary> generation, double @Nullable [] weights) {
    int[] order = Ranking.bestFirst(generation);
    List<Candidate> bestFirst = new ArrayList<>(order.length);
    for (int k : order) {
      bestFirst.add(open.get(k));
    }
    cma.update(
        bestFirst,
        weights == null ? null : Arrays.stream(order).mapToDouble(k -> weights[k]).toArray());
    open.clear();
    double variance = Pooled.variance(generation, Summary::values);
    noise = variance > 0 ? Math.sqrt(variance) : noise;
    progress.add(sortedMeans(generation));
    if (!cma.isDegenerate() && progress.unchanged() < 10 + 30 * box.dimension() / population()) {
      return;
    }
    if (count == 0 || progress.beats(bestProgress)) {
      best = cma.mean();
      bestProgress = progress;
    }
    count++;
    progress = new RecentValues();
    cma = new Cma(box.startingAt(anywhere()), first.withPopulation(population()));
  }

  /** Moves the present run, and forgets what earlier ones have found. */
  void moveTo(double[] x) {
    cma.moveTo(x);
    best = x.clone();
    bestProgress = new RecentValues();
  }

  double[] recommendation() {
    return isLeading() ? cma.mean() : best.clone();
  }

  Insight insight(long replicates) {
    Moments means = (isLeading() ? progress : bestProgress).means();
    return new Insight(means.mean(), means.standardError(), noise, cma.radius(), replicates);
  }

  @Override
  public void persist(Archive archive) {
    random.persist(archive);
    archive.each(open, () -> Candidate.BLANK, candidate -> candidate.persisted(archive));
    noise = archive.number(noise);
    count = archive.whole(count);
    if (archive.isRestoring()) {
      cma = new Cma(box, first.withPopulation(population()));
    }
    cma.persist(archive);
    progress.persist(archive);
    best = archive.vector(best);
    bestProgress.persist(archive);
  }

  private static double[] sortedMeans(List<Summary> generation) {
    double[] means = new double[generation.size()];
    int finite = 0;
    for (Summary summary : generation) {
      if (Double.isFinite(summary.mean())) {
        means[finite++] = summary.mean();
      }
    }
    Arrays.sort(means, 0, finite);
    return Arrays.copyOf(means, finite);
  }

  private boolean isLeading() {
    return count == 0 || progress.beats(bestProgress);
  }

  private double[] anywhere() {
    double[] x = box.start();
    for (int i = 0; i < x.length; i++) {
      double width = box.axis(i).upper() - box.axis(i).lower();
      x[i] =
          Double.isFinite(width)
              ? box.axis(i).lower() + width * random.uniform()
              : x[i] + first.sigma() * random.gaussian();
    }
    return x;
  }
}
