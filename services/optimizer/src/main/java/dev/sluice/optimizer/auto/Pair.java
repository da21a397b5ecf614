package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Probe;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Two points mirrored about a centre, and their mean values. Half their difference holds the odd
 * part of the function, the slope. Half their sum holds the even part, the curvature.
 *
 * @param noise the variance of the half difference as the replicates show it; NaN with just one
 * @param batch the same number for pairs that were evaluated together, on any common seeds
 */
record Pair(Side plus, Side minus, double noise, long replicates, long batch) {
  static final Pair BLANK =
      new Pair(new Side(new double[0], 0, 0), new Side(new double[0], 0, 0), 0, 0, 0);

  /**
   * @param value the mean of the successes, or NaN without any
   * @param failed the share of the samples that failed
   */
  record Side(double[] x, double value, double failed) {
    Side persisted(Archive archive) {
      return new Side(archive.vector(x), archive.number(value), archive.number(failed));
    }
  }

  /** The pair of the probes {@code first} and {@code first + 1}. */
  static Pair of(
      Batch batch, List<Summary> summaries, int first, long number, boolean commonSeeds) {
    Summary plus = summaries.get(first);
    Summary minus = summaries.get(first + 1);
    // Under common seeds, only the batch's first pair is told its own differences.
    double variance =
        !commonSeeds
            ? plus.values().variance() + minus.values().variance()
            : first == 0 ? minus.differences().variance() : Double.NaN;
    long replicates = batch.probes().get(first).replicates();
    return new Pair(
        side(batch.probes().get(first), plus),
        side(batch.probes().get(first + 1), minus),
        variance / 4 / (double) replicates,
        replicates,
        number);
  }

  static Stream<Side> sides(List<Pair> pairs) {
    return pairs.stream().flatMap(pair -> Stream.of(pair.plus, pair.minus));
  }

  /** The values of the sides that have one, from the lowest up. */
  static double[] sortedValues(List<Pair> pairs) {
    return sides(pairs).mapToDouble(Side::value).filter(Double::isFinite).sorted().toArray();
  }

  double odd() {
    return plus.value / 2 - minus.value / 2;
  }

  double even() {
    return plus.value / 2 + minus.value / 2;
  }

  boolean isRepeat() {
    return Arrays.equals(plus.x, minus.x);
  }

  Pair persisted(Archive archive) {
    return new Pair(
        plus.persisted(archive),
        minus.persisted(archive),
        archive.number(noise),
        archive.whole(replicates),
        archive.whole(batch));
  }

  private static Side side(Probe probe, Summary summary) {
    boolean usable = Double.isFinite(summary.mean());
    return new Side(
        probe.x(),
        usable ? summary.mean() : Double.NaN,
        usable ? (double) summary.failures() / (double) summary.samples() : 1);
  }
}
