package dev.sluice.optimizer.gp;

import dev.sluice.optimizer.Observation;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The evaluations of earlier runs, as a model of their own. Its mean is the prior mean of the
 * search's model, until the search's samples contradict it.
 */
final class Earlier implements Persistent {
  private final Geometry geometry;
  private final List<SampledPoint> points = new ArrayList<>();
  private @Nullable Posterior model;
  private double @Nullable [] best;
  private double surprise;
  private long checked;
  private boolean contradicted;

  Earlier(Geometry geometry, List<Observation> observations) {
    this.geometry = geometry;
    for (Observation each : observations) {
      if (Double.isFinite(each.summary().mean())) {
        points.add(new SampledPoint(geometry.snap(each.x()), each.summary(), points.size()));
      }
    }
  }

  /** The model, or null if there is none to trust. */
  @Nullable Posterior model() {
    if (contradicted || points.isEmpty()) {
      return null;
    }
    if (model == null) {
      model = fit();
    }
    return model;
  }

  /** Where the earlier evaluations put the optimum. */
  double[] best(Posterior fitted) {
    if (best == null) {
      Recommender recommender =
          new Recommender(new Surrogate(fitted, null, List.of()), geometry, Tuning.FIRST_RADIUS);
      best = recommender.choose(geometry.snap(eliteMean()), points, new Randomness(0));
      best = fitted.data.slice.project(best);
    }
    return best;
  }

  /** Holds a new sample against the model, in a cumulative sum (Page 1954) of squared errors. */
  void check(SampledPoint point) {
    Posterior fitted = model();
    checked += fitted != null && point.hasValue() ? 1 : 0;
    if (fitted == null || !point.hasValue() || !fitted.data.slice.contains(point.x())) {
      return;
    }
    Posterior.Belief belief = fitted.at(point.x());
    double noise = fitted.totalNoiseAt(belief.mean()) / (double) point.summary().values().count();
    double error = fitted.warp.toZ(point.summary().mean()) - belief.mean();
    double squared = Math.min(Tuning.LARGEST_SURPRISE, error * error / (belief.variance() + noise));
    surprise = Math.max(0, surprise + squared - Tuning.USUAL_SURPRISE);
    contradicted = surprise > Tuning.CONTRADICTION;
  }

  List<String> notes() {
    return contradicted
        ? List.of(
            "The first %s new points contradicted the earlier evaluations, so the search stopped trusting those."
                .formatted(checked))
        : List.of();
  }

  private double[] eliteMean() {
    return TrainingSet.eliteMean(
        points, points.stream().mapToDouble(it -> it.summary().mean()).toArray());
  }

  /**
   * Learns from an even sample of the points near the best ones, and conditions on all of those.
   */
  private Posterior fit() {
    List<SampledPoint> near =
        thinned(geometry.near(points, eliteMean(), 0, Tuning.MOST_EARLIER), Tuning.MOST_EARLIER);
    HeldAxes slice = HeldAxes.of(near);
    TrainingSet sample =
        new TrainingSet(geometry, thinned(near, Tuning.MOST_POINTS), Summary::values, null, slice);
    Learner learner = new Learner(geometry.box.dimension());
    for (int round = 0; round < 3; round++) {
      learner.update(sample, sample.size());
    }
    return learner.posterior(new TrainingSet(geometry, near, Summary::values, null, slice));
  }

  private static List<SampledPoint> thinned(List<SampledPoint> all, int most) {
    int size = Math.min(most, all.size());
    return IntStream.range(0, size)
        .mapToObj(i -> all.get((int) ((long) i * all.size() / size)))
        .toList();
  }

  @Override
  public void persist(Archive archive) {
    surprise = archive.number(surprise);
    checked = archive.whole(checked);
    contradicted = archive.flag(contradicted);
  }
}
