package dev.sluice.optimizer;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Orders points by their means, but never lets one win on a few lucky survivors. */
public final class Ranking {
  /** How many standard errors apart two failure rates must be to differ markedly. */
  private static final double MARKEDLY = 2;

  private Ranking() {}

  /** The indices from best to worst. Ties keep their order. */
  public static int[] bestFirst(List<Summary> summaries) {
    long samples = summaries.stream().mapToLong(Summary::samples).sum();
    long failures = summaries.stream().mapToLong(Summary::failures).sum();
    Summary safest =
        summaries.stream()
            .min(Comparator.comparingDouble(Ranking::failureRate))
            .orElse(Summary.EMPTY);
    double pooledRate = (double) failures / (double) Math.max(1, samples);
    double[] handicaps =
        summaries.stream().mapToDouble(each -> handicap(each, safest, pooledRate)).toArray();
    return IntStream.range(0, summaries.size())
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(i -> handicaps[i])
                .thenComparingDouble(i -> summaries.get(i).mean()))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Whether the challenger is strictly better. */
  public static boolean beats(Summary challenger, Summary holder) {
    if (challenger.failures() + holder.failures() == 0
        && Double.isFinite(challenger.mean() + holder.mean())) {
      return challenger.mean() < holder.mean();
    }
    return bestFirst(List.of(holder, challenger))[0] == 1;
  }

  /** Zero for a point that competes on its mean, else larger the more often it fails. */
  private static double handicap(Summary point, Summary safest, double pooledRate) {
    if (!Double.isFinite(point.mean())) {
      return Double.POSITIVE_INFINITY;
    }
    double error =
        Math.sqrt(
            pooledRate
                * (1 - pooledRate)
                * (1.0 / (double) point.samples() + 1.0 / (double) safest.samples()));
    return failureRate(point) - failureRate(safest) > MARKEDLY * error ? failureRate(point) : 0;
  }

  private static double failureRate(Summary summary) {
    return summary.samples() == 0 ? 1 : (double) summary.failures() / (double) summary.samples();
  }
}
