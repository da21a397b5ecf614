package dev.sluice.bench.liu;

import dev.sluice.bench.SolverRun;
import dev.sluice.bench.Statistics;
import dev.sluice.bench.Trace;
import dev.sluice.optimizer.SolverLoop;
import dev.sluice.simulators.BuiltIns;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Liu and Teytaud 2019, Table II: noisy spheres in six dimensions, at one or more noise levels. */
public enum TestCase {
  T1(true, false, false),
  T2(false, true, false),
  T3(false, false, true),
  T4(true, true, false),
  T5(true, false, true),
  T6(false, true, true),
  T7(true, true, true);

  /** The evaluations of one run, when a rule is tuned or tested. */
  public static final long BUDGET = 500_000;

  static final List<Double> NOISES = List.of(1e-6, 0.05, 1.0);
  static final List<Integer> DIMENSIONS = List.of(2, 4, 8, 16, 32, 64);

  private final boolean weak;
  private final boolean medium;
  private final boolean strong;

  TestCase(boolean weak, boolean medium, boolean strong) {
    this.weak = weak;
    this.medium = medium;
    this.strong = strong;
  }

  List<Double> noises() {
    boolean[] included = {weak, medium, strong};
    return IntStream.range(0, included.length)
        .filter(i -> included[i])
        .mapToObj(NOISES::get)
        .toList();
  }

  /** One sample of this case's objective for a {@code resampling} option. */
  double sample(Object rule, long budget, long seed) {
    return Statistics.mean(Statistics.of(noises(), noise -> objective(rule, noise, budget, seed)));
  }

  /**
   * Like {@link #sample}, but a run that needs several times the batches of a good rule is judged
   * where it stands then. Such a rule has stalled in the noise, and would take most of the time.
   */
  double impatientSample(Object rule, long budget, long seed) {
    return Statistics.mean(
        Statistics.of(
            noises(),
            noise -> combine(d -> impatientSlope(trial(rule, noise, d, seed), d, budget))));
  }

  /** One run of the (1+1)-ES on a noisy sphere. */
  static Trace run(Object rule, double noise, int dimension, long budget, long seed) {
    return trial(rule, noise, dimension, seed).trace(budget);
  }

  /** One sample of Eq. 9 at one noise level. */
  static double objective(Object rule, double noise, long budget, long seed) {
    return combine(d -> run(rule, noise, d, budget, seed).slope());
  }

  /** Eq. 9: halfway between the mean slope and the worst one. */
  private static double combine(ToDoubleFunction<Integer> slopeInDimension) {
    double[] slopes = Statistics.of(DIMENSIONS, slopeInDimension);
    return (Statistics.mean(slopes) + Statistics.quantile(slopes, 1)) / 2;
  }

  private static double impatientSlope(SolverRun trial, int dimension, long budget) {
    SolverLoop loop = trial.loop(budget);
    int patience = 2000 + 300 * dimension;
    while (patience > 0 && loop.step()) {
      patience--;
    }
    return Statistics.slope(trial.regret(), budget);
  }

  private static SolverRun trial(Object rule, double noise, int dimension, long seed) {
    return SolverRun.of(
        "one-plus-one",
        Map.of("resampling", rule),
        SolverRun.fromUnitSphere(dimension, seed + Objects.hash(noise, dimension)),
        BuiltIns.create("sphere", Map.of("noise", noise), dimension));
  }
}
