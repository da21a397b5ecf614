package dev.sluice.optimizer.gradient;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Movable;
import dev.sluice.optimizer.Ranking;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import java.util.List;
import java.util.Optional;

/**
 * What the two finite-difference methods share. An iteration sweeps over the axes, in one batch if
 * it can, and in blocks where the dimension or the budget's remainder calls for that.
 */
abstract class Descent implements Solver, Movable {
  private static final double MOST_DARING = 0.5;

  final Box box;
  private double[] x;

  /** The last iterate at which the simulator worked; empty before there is one. */
  private double[] safe = new double[0];

  /** Whether the last batch met failures, so that x itself may fail. */
  private boolean atRisk;

  /** The share of the way to a failed place that a step may go. */
  private double daring = MOST_DARING;

  private long iteration = 1;
  private int firstAxis;

  /** How many axes the open batch covers, or 0 without one. */
  private int openAxes;

  private long replicates = 1;
  private Moments centre = Moments.EMPTY;

  Descent(Box box) {
    this.box = box;
    x = box.start();
  }

  /** The radius of the differences in this iteration, σₙ. */
  abstract double radius();

  /** The samples that this iteration wants at each point. */
  abstract long wantedReplicates(int axes);

  abstract int largestBlock();

  /** The samples that a batch holds; it does not fall as either argument grows. */
  abstract double cost(int axes, long samples);

  /** The probes about x for the block of axes that begins at {@code first}. */
  abstract Batch batch(double[] x, int first, int axes, long samples);

  /** Whether a batch's first probe lies at its centre. */
  abstract boolean probesCentre();

  /** The step along each of the block's axes. */
  abstract double[] step(double[] x, int first, int axes, Batch batch, List<Summary> summaries);

  final double daring() {
    return daring;
  }

  final long iteration() {
    return iteration;
  }

  @Override
  public final Optional<Batch> ask(long evaluationsLeft) {
    int axes = Math.min(largestBlock(), box.dimension() - firstAxis);
    long samples = wantedReplicates(axes);
    // With little left, a few more axes from few samples would undo more than they gain.
    long fewest = iteration == 1 ? 1 : Math.max(1, samples / 2);
    while (axes > 0 && cost(axes, fewest) > (double) evaluationsLeft) {
      axes--;
    }
    if (openAxes > 0 || axes == 0) {
      return Optional.empty();
    }
    while (cost(axes, samples) > (double) evaluationsLeft) {
      samples = Math.max(fewest, samples - 1 - samples / 16);
    }
    openAxes = axes;
    replicates = samples;
    return Optional.of(batch(x, firstAxis, axes, samples));
  }

  @Override
  public final void tell(Batch batch, List<Summary> summaries) {
    double[] next = x.clone();
    int failed = 0;
    for (Summary summary : summaries) {
      failed += Stencil.worked(summary) ? 0 : 1;
    }
    atRisk = failed > 0;
    centre = probesCentre() ? summaries.get(0).values() : Moments.EMPTY;
    if (probesCentre() ? Stencil.worked(summaries.get(0)) : 2 * failed <= summaries.size()) {
      safe = x;
      daring = Math.min(MOST_DARING, 1.2 * daring);
      double[] step = step(x, firstAxis, openAxes, batch, summaries);
      for (int i = 0; i < openAxes; i++) {
        next[firstAxis + i] += Double.isNaN(step[i]) ? 0 : step[i];
      }
    } else if (safe.length > 0) {
      next = safe;
      daring /= 2;
    } else if (failed < summaries.size()) {
      next = batch.probes().get(Ranking.bestFirst(summaries)[0]).x();
    }
    x = box.clip(next);
    firstAxis = (firstAxis + openAxes) % box.dimension();
    iteration += firstAxis == 0 ? 1 : 0;
    openAxes = 0;
  }

  @Override
  public final void moveTo(double[] point) {
    x = box.clip(point);
    atRisk = false;
  }

  @Override
  public final double[] recommendation() {
    return (atRisk && safe.length > 0 ? safe : x).clone();
  }

  @Override
  public final Insight insight() {
    double noise = centre.variance() > 0 ? Math.sqrt(centre.variance()) : Double.NaN;
    return new Insight(centre.mean(), centre.standardError(), noise, radius(), replicates);
  }

  @Override
  public void persist(Archive archive) {
    x = archive.vector(x);
    safe = archive.vector(safe);
    atRisk = archive.flag(atRisk);
    daring = archive.number(daring);
    iteration = archive.whole(iteration);
    firstAxis = archive.whole(firstAxis);
    openAxes = archive.whole(openAxes);
    replicates = archive.whole(replicates);
    centre = centre.persisted(archive);
  }

  /** A copy of a point with one coordinate changed. */
  final double[] with(double[] point, int axis, double place) {
    double[] changed = point.clone();
    changed[axis] = place;
    // Only a diverged iterate can lead beyond what the box calls finite.
    return Math.abs(place) < 1e100 ? changed : box.clip(changed);
  }
}
