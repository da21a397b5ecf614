package dev.sluice.optimizer.surface;

import dev.sluice.optimizer.Criteria;
import dev.sluice.optimizer.Observation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A corrected surface for each criterion, valid in one region as it stood when they were fitted.
 */
record LocalModels(ModelRegion region, Criteria criteria, List<CorrectedSurface> models) {
  private static final int MOST_CHECKS = 30;
  private static final double CLEARLY = 3;
  private static final int FEWEST_TO_TRUST = 20;
  private static final int RECENT_PAIRS = 40;
  private static final double LEAST_CORRELATION = 0.02;

  /** Null if too little has succeeded near the region. */
  static @Nullable LocalModels fit(SampleStore store, ModelRegion region, Criteria criteria) {
    PairRegression regression = new PairRegression(store, region);
    if (!regression.hasData()) {
      return null;
    }
    double[] origin = new double[region.centre().length];
    record Near(Observation check, double correlation) {}
    List<Observation> checks =
        store.checks().stream()
            .map(it -> new Near(it, CorrectedSurface.correlation(region.local(it.x()), origin)))
            .filter(it -> it.correlation > LEAST_CORRELATION)
            .sorted(
                Comparator.comparingDouble(
                    it -> -it.correlation * (double) it.check.summary().samples()))
            .limit(MOST_CHECKS)
            .map(Near::check)
            .toList();
    return new LocalModels(
        region,
        criteria,
        IntStream.range(0, criteria.count())
            .mapToObj(
                k -> new CorrectedSurface(regression.fit(k), k, checks, store.contrasts(), region))
            .toList());
  }

  Surface surface(int criterion) {
    return models.get(criterion).surface();
  }

  Prediction predict(int criterion, double[] x) {
    return models.get(criterion).at(region.local(x));
  }

  double[] costs(double[] x) {
    return IntStream.range(0, criteria.objectives())
        .mapToDouble(k -> predict(k, x).mean())
        .toArray();
  }

  /**
   * The limits' excesses at {@code margin} standard errors above their means, each in its own
   * scale.
   */
  double violation(double[] x, double margin) {
    double sum = 0;
    for (int k = criteria.objectives(); k < criteria.count(); k++) {
      sum += Math.max(0, predict(k, x).plusErrors(margin)) / scale(k);
    }
    return sum;
  }

  /** A positive size by which to compare criteria of different units. */
  double scale(int criterion) {
    Surface surface = surface(criterion);
    double scale = surface.variation() + Math.sqrt(surface.slopeVariance());
    return scale > 0 ? scale : 1;
  }

  /** A point whose own samples show it to be feasible, and clearly better than {@code x} can be. */
  Optional<double[]> checkedAndBetter(SampleStore store, Scalarization aim, double[] x) {
    double[] hopes = new double[criteria.objectives()];
    Arrays.setAll(hopes, k -> predict(k, x).plusErrors(-CLEARLY));
    double toBeat = violation(x, -CLEARLY) > 0 ? Double.POSITIVE_INFINITY : aim.value(hopes);
    double[] best = null;
    for (Observation check : store.checks()) {
      double[] fears = new double[criteria.count()];
      Arrays.setAll(
          fears,
          k ->
              check.summary().criterion(k).values().mean()
                  + CLEARLY * check.summary().criterion(k).values().standardError());
      double cost = aim.value(Arrays.copyOf(fears, hopes.length));
      if (check.summary().values().count() >= FEWEST_TO_TRUST
          && cost < toBeat
          && Arrays.stream(fears).skip(hopes.length).allMatch(excess -> excess <= 0)) {
        toBeat = cost;
        best = check.x();
      }
    }
    return Optional.ofNullable(best);
  }

  /**
   * If {@code x} is clearly infeasible, a recently sampled point that the models hold to be much
   * less so. A descent cannot find it from a local minimum of the violation.
   */
  Optional<double[]> lessViolating(SampleStore store, double[] x) {
    if (violation(x, -CLEARLY) == 0) {
      return Optional.empty();
    }
    return store.pairs().stream()
        .skip(Math.max(0, store.pairs().size() - RECENT_PAIRS))
        .flatMap(pair -> Stream.of(pair.first().x(), pair.second().x()))
        .filter(point -> region.weight(point) == 1)
        .min(Comparator.comparingDouble(point -> violation(point, 0)))
        .filter(point -> violation(point, 0) < violation(x, 0) / 2);
  }

  /**
   * Whether a limit is clearly broken at the centre, and nothing in the region says where to go.
   */
  boolean isOnBrokenPlateau() {
    return IntStream.range(criteria.objectives(), criteria.count())
        .anyMatch(
            k ->
                surface(k).isFlat()
                    && predict(k, region.centre()).plusErrors(-CLEARLY) > surface(k).variation());
  }
}
