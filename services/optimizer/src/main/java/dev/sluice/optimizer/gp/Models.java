package dev.sluice.optimizer.gp;

import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fits the surrogate's models to the points near the answer. */
final class Models implements Persistent {
  private final Geometry geometry;
  private final Learner failure;

  /** The objective's learner, and then one for each limit. */
  private final List<Learner> criteria;

  Models(Geometry geometry, int limits) {
    this.geometry = geometry;
    failure = new Learner(geometry.box.dimension());
    criteria =
        Stream.generate(() -> new Learner(geometry.box.dimension())).limit(1L + limits).toList();
  }

  /** The points that a search of this radius learns from. */
  List<SampledPoint> window(List<SampledPoint> points, TrustRegion region) {
    double reach = Tuning.WINDOW_RADII * region.radius();
    return geometry.near(points, region.centre(), reach, 10 + 5 * geometry.box.dimension());
  }

  /**
   * The surrogate, or null while the samples give a search no direction.
   *
   * @param added how many points are new to the learners. With 0, nothing changes.
   */
  @Nullable Surrogate fit(
      SampleHistory history, TrustRegion region, @Nullable Posterior guide, int added) {
    List<SampledPoint> successes = history.successes();
    if (successes.isEmpty()) {
      return null;
    }
    List<SampledPoint> near = window(successes, region);
    if (criteria.size() == 1
        && near.size() > 1
        && near.stream().allMatch(it -> it.summary().mean() == near.get(0).summary().mean())) {
      return null;
    }
    List<Posterior> fitted = new ArrayList<>();
    for (int k = 0; k < criteria.size(); k++) {
      int index = k;
      TrainingSet data =
          new TrainingSet(
              geometry, near, it -> it.criterion(index).values(), k == 0 ? guide : null);
      fitted.add(fit(criteria.get(k), data, added));
    }
    List<SampledPoint> tried = window(history.points(), region);
    Posterior failures =
        tried.stream().allMatch(it -> it.summary().failures() == 0)
            ? null
            : fit(failure, new TrainingSet(geometry, tried, Models::failureRate, null), added);
    return new Surrogate(fitted.get(0), failures, fitted.subList(1, fitted.size()));
  }

  private static Posterior fit(Learner learner, TrainingSet data, int added) {
    if (added > 0) {
      learner.update(data, added);
    }
    return learner.posterior(data);
  }

  private static Moments failureRate(Summary summary) {
    return new Moments(
        summary.samples(), (double) summary.failures() / (double) summary.samples(), 0);
  }

  @Override
  public void persist(Archive archive) {
    failure.persist(archive);
    criteria.forEach(each -> each.persist(archive));
  }
}
