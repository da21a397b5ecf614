package dev.sluice.optimizer.cma;

import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.List;

/**
 * A sequence of CMA-ES runs. One that has nothing left to learn gives way to a new one with twice
 * the population (Auger and Hansen 2005), and the best run's centre is recommended.
 */
final class Restarts implements Persistent {
  private static final int MOST_DOUBLINGS = 9;

  private final Box box;
  private final Cma.Settings first;
  private final boolean growing;
  private int count;
  private Cma cma;
  private Progress progress = new Progress();
  private double[] best;
  private Progress bestProgress = new Progress();

  Restarts(Box box, Cma.Settings first, boolean growing) {
    this.box = box;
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

  /** Records the generation that the distribution was just updated with, and restarts if due. */
  void review(List<Summary> generation, Randomness random) {
    progress.add(
        generation.stream().mapToDouble(Summary::mean).filter(Double::isFinite).sorted().toArray());
    if (!cma.isDegenerate() && progress.unchanged() < 10 + 30 * box.dimension() / population()) {
      return;
    }
    if (count == 0 || progress.beats(bestProgress)) {
      best = cma.mean();
      bestProgress = progress;
    }
    count++;
    progress = new Progress();
    cma = new Cma(box.startingAt(anywhere(random)), first.withPopulation(population()));
  }

  double[] recommendation() {
    return isLeading() ? cma.mean() : best.clone();
  }

  /** The recent generations' means in the run that is recommended. */
  Moments recentMeans() {
    return (isLeading() ? progress : bestProgress).means();
  }

  @Override
  public void persist(Archive archive) {
    count = archive.whole(count);
    if (archive.isRestoring()) {
      cma = new Cma(box, first.withPopulation(population()));
    }
    cma.persist(archive);
    progress.persist(archive);
    best = archive.vector(best);
    bestProgress.persist(archive);
  }

  private boolean isLeading() {
    return count == 0 || progress.beats(bestProgress);
  }

  private double[] anywhere(Randomness random) {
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
