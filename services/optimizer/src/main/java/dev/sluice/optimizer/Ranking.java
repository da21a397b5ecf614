package dev.sluice.optimizer;

import java.util.Arrays;
import java.util.List;

/** Orders points by their means, but never lets one win on a few lucky survivors. */
public final class Ranking {
  /** How many standard errors apart two failure rates must be to differ markedly. */
  private static final double MARKEDLY = 2;

  private Ranking() {}

  /** The indices from best to worst. Ties keep their order. */
  public static int[] bestFirst(List<Summary> summaries) {
    long samples = 0;
    long failures = 0;
    Summary safest = Summary.EMPTY;
    for (Summary each : summaries) {
      safest = samples == 0 || failureRate(each) < failureRate(safest) ? each : safest;
      samples += each.samples();
      failures += each.failures();
    }
    double pooledRate = (double) failures / (double) Math.max(1, samples);
    Entry[] entries = new Entry[summaries.size()];
    for (int i = 0; i < entries.length; i++) {
      Summary each = summaries.get(i);
      entries[i] = new Entry(i, handicap(each, safest, pooledRate), each.mean());
    }
    Arrays.sort(entries);
    int[] order = new int[entries.length];
    Arrays.setAll(order, k -> entries[k].index);
    return order;
  }

  private record Entry(int index, double handicap, double mean) implements Comparable<Entry> {
    @Override
    public int compareTo(Entry other) {
      int byHandicap = Double.compare(handicap, other.handicap);
      return byHandicap != 0 ? byHandicap : Double.compare(mean, other.mean);
    }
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
