package dev.sluice.optimizer.pareto;

import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.surface.LocalSearch;
import dev.sluice.optimizer.surface.Scalarization;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where on the front each search aims. The first searches find the ends, one for each objective.
 * The others are spread evenly between the ends and pushed towards the front, which works for
 * concave fronts too (Das and Dennis 1998, "Normal-boundary intersection").
 */
final class FrontLayout {
  /** An end gives the other objectives this much weight at last, so that it is not dominated. */
  private static final double END_TRADE_OFF = 0.06;

  /** An objective that the front does not span is scaled by this much of its local variation. */
  private static final double LEAST_EXTENT = 0.2;

  private static final int INTERVALS = 11;

  private final int objectives;
  private final List<double[]> shares = new ArrayList<>();

  /** Twelve points for two objectives, and ten for three. */
  FrontLayout(int objectives) {
    this.objectives = objectives;
    for (int k = 0; k < objectives; k++) {
      shares.add(new double[objectives]);
      shares.get(k)[k] = 1;
    }
    for (int i = 1; objectives == 2 && i < INTERVALS; i++) {
      shares.add(new double[] {(double) i / INTERVALS, 1 - (double) i / INTERVALS});
    }
    for (int i = 0; objectives == 3 && i < 3; i++) {
      for (int j = Math.max(0, 1 - i); j < 3 && i + j <= 3; j++) {
        shares.add(new double[] {i / 3.0, j / 3.0, (3 - i - j) / 3.0});
      }
    }
  }

  int size() {
    return shares.size();
  }

  /** The searches that aim between the ends. */
  List<LocalSearch> inner(List<LocalSearch> searches) {
    return searches.subList(objectives, searches.size());
  }

  /** The search that aims nearest to the middle. */
  int balanced() {
    return IntStream.range(0, size())
        .boxed()
        .min(Comparator.comparingDouble(i -> Vectors.meanSquare(shares.get(i))))
        .orElseThrow();
  }

  /** One for each search. Until the ends have figures, each follows the objective it is nearest. */
  List<Scalarization> aims(List<LocalSearch> searches, double progress) {
    List<LocalSearch> ends = searches.subList(0, objectives);
    if (!ends.stream().allMatch(LocalSearch::isModelled)) {
      return shares.stream().map(share -> weightedSum(shares.get(largest(share)))).toList();
    }
    double[] extents = new double[objectives];
    for (int k = 0; k < objectives; k++) {
      int objective = k;
      DoubleSummaryStatistics costs =
          ends.stream().mapToDouble(end -> end.costs()[objective]).summaryStatistics();
      extents[k] =
          Math.max(costs.getMax() - costs.getMin(), LEAST_EXTENT * ends.get(k).variation(k));
    }
    List<Scalarization> aims = new ArrayList<>();
    for (double[] share : shares) {
      double[] vector = new double[objectives];
      if (aims.size() < objectives) {
        // Early on the extents are wrong, and a trade-off could hold an end back for good.
        double tradeOff = END_TRADE_OFF * Vectors.clamp(2 * progress, 0.1, 1);
        Arrays.setAll(vector, k -> Math.max(share[k], tradeOff) / extents[k]);
        aims.add(weightedSum(vector));
      } else {
        for (int k = 0; k < objectives; k++) {
          Vectors.addScaled(vector, share[k], ends.get(k).costs(), 0);
        }
        aims.add(new LargestShortfall(vector, extents));
      }
    }
    return aims;
  }

  private static int largest(double[] share) {
    return IntStream.range(0, share.length)
        .boxed()
        .max(Comparator.comparingDouble(k -> share[k]))
        .orElseThrow();
  }

  private static Scalarization weightedSum(double[] weights) {
    return (costs, slopes) -> {
      System.arraycopy(weights, 0, slopes, 0, weights.length);
      return Vectors.dot(weights, costs);
    };
  }
}
