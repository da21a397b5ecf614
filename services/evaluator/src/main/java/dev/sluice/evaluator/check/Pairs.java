package dev.sluice.evaluator.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/** Two points' values, seed by seed. */
final class Pairs {
  /** Below this correlation, common seeds save less than a quarter of the evaluations. */
  private static final double USEFUL_CORRELATION = 0.25;

  private static final double SIGNIFICANCE = 0.01;
  private static final int ENOUGH_TO_DENY = 20;

  private final List<CheckClient.Sample> here = new ArrayList<>();
  private final List<CheckClient.Sample> there = new ArrayList<>();

  void add(CheckClient.Sample atStart, CheckClient.Sample nearby) {
    here.add(atStart);
    there.add(nearby);
  }

  int size() {
    return here.size();
  }

  /** The first point's samples. */
  List<CheckClient.Sample> here() {
    return here;
  }

  /** In the order in which they were made. */
  List<CheckClient.Sample> all() {
    return IntStream.range(0, size())
        .boxed()
        .flatMap(i -> Stream.of(here.get(i), there.get(i)))
        .toList();
  }

  boolean pointsAreAlike() {
    return IntStream.range(0, size()).allMatch(i -> here.get(i).value() == there.get(i).value());
  }

  Findings.@Nullable Noise noise(int output) {
    double[] values =
        here.stream().mapToDouble(it -> it.cells().get(output)).filter(Double::isFinite).toArray();
    return values.length < 2
        ? null
        : new Findings.Noise(StatUtils.mean(values), Math.sqrt(variance(values)), values.length);
  }

  /** Null without noise, or without two pairs that succeeded. */
  Findings.@Nullable CommonSeeds commonSeeds() {
    int[] good =
        IntStream.range(0, size())
            .filter(i -> !here.get(i).failed() && !there.get(i).failed())
            .toArray();
    double[] a = Arrays.stream(good).mapToDouble(i -> here.get(i).value()).toArray();
    double[] b = Arrays.stream(good).mapToDouble(i -> there.get(i).value()).toArray();
    if (good.length < 2 || variance(a) + variance(b) == 0) {
      return null;
    }
    double[] differences = IntStream.range(0, a.length).mapToDouble(i -> a[i] - b[i]).toArray();
    double left = variance(differences) / (variance(a) + variance(b));
    return new Findings.CommonSeeds(left, good.length, helps(1 - left, good.length));
  }

  /**
   * Fisher's z test. The share of variance removed is at most the correlation, so the test errs on
   * the side of saying no.
   */
  private static @Nullable Boolean helps(double removed, int pairs) {
    double critical =
        new NormalDistribution(null, 0, 1).inverseCumulativeProbability(1 - SIGNIFICANCE);
    if (pairs > 3
        && removed >= USEFUL_CORRELATION
        && FastMath.atanh(removed) * Math.sqrt(pairs - 3) > critical) {
      return true;
    }
    return pairs >= ENOUGH_TO_DENY ? false : null;
  }

  /** Exactly 0 for equal values, whose mean may be rounded. */
  private static double variance(double[] values) {
    return StatUtils.variance(Arrays.stream(values).map(value -> value - values[0]).toArray());
  }
}
