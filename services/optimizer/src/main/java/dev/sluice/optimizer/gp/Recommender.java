package dev.sluice.optimizer.gp;

import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Picks answers by the posterior: feasible first, and then by the mean of the unwarped value. */
record Recommender(Surrogate model, Geometry geometry, double radius) {
  private static final int MOST_ALTERNATIVES = 2;

  private record Rated(double[] x, double shortfall, double merit) {
    static final Comparator<Rated> BEST_FIRST =
        Comparator.comparingDouble(Rated::shortfall).thenComparingDouble(Rated::merit);

    Rated orBetter(Rated other) {
      return BEST_FIRST.compare(other, this) < 0 ? other : this;
    }
  }

  /** The best of the last answer and the best samples, improved within the radius. */
  double[] choose(double[] last, List<SampledPoint> points, Randomness random) {
    Rated sampled = promising(points).reduce(Rated::orBetter).orElseThrow();
    // The value's model knows nothing of failures, so no answer may be riskier than one that
    // worked.
    double safe = model.logSuccess(sampled.x) - Tuning.EXTRA_RISK;
    BiFunction<Rated, double[], Rated> better =
        (held, x) -> model.logSuccess(x) < safe ? held : held.orBetter(rate(x));
    Rated best = better.apply(sampled, last);
    double[] from = best.x;
    TrustRegion region = new TrustRegion(geometry, from, radius);
    double[] way = Vectors.plus(model.descend(from, region), -1, from);
    for (int quarter = 1; quarter <= 4; quarter++) {
      best = better.apply(best, geometry.snap(Vectors.plus(from, quarter / 4.0, way)));
    }
    // A slope sees no limit and no choice.
    if (!model.limits().isEmpty() || geometry.box.hasChoices()) {
      for (int i = 0; i < Tuning.CANDIDATES; i++) {
        best = better.apply(best, region.around(best.x, random));
      }
    }
    return best.x;
  }

  /** Sampled points that lie apart from the answer and from each other, and may be better. */
  List<double[]> alternatives(double[] answer, List<SampledPoint> points) {
    List<double[]> chosen = new ArrayList<>(List.of(answer));
    Posterior value = model.value();
    Posterior.Belief held = value.at(answer);
    for (Rated each : promising(points).sorted(Rated.BEST_FIRST).toList()) {
      Posterior.Belief belief = value.at(each.x);
      boolean mayWin = belief.mean() - held.mean() < value.sdOfDifference(belief, held);
      if (chosen.size() <= MOST_ALTERNATIVES
          && (mayWin || model.logFeasible(each.x) > model.logFeasible(answer) / 10)
          && chosen.stream().allMatch(x -> liesApart(x, each.x))) {
        chosen.add(each.x);
      }
    }
    return List.copyOf(chosen.subList(1, chosen.size()));
  }

  private boolean liesApart(double[] a, double[] b) {
    return geometry.distance(a, b) > model.value().data.unit / 4
        || IntStream.range(0, a.length)
            .anyMatch(k -> geometry.box.axis(k).spacing(a[k]) > 0 && a[k] != b[k]);
  }

  private Stream<Rated> promising(List<SampledPoint> points) {
    return points.stream().sorted(SampledPoint.BEST_FIRST).limit(10).map(it -> rate(it.x()));
  }

  private Rated rate(double[] x) {
    Posterior.Belief belief = model.value().at(x);

    return new Rated(x, model.shortfall(x), model.value().expected(belief) - model.logSuccess(x));
  }
}
