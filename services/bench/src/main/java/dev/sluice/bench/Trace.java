package dev.sluice.bench;

import dev.sluice.bench.plot.Series;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** A figure of one run, usually its regret, at growing counts of evaluations. */
public record Trace(long[] evaluations, double[] values) {

  public double last() {
    return values[values.length - 1];
  }

  /** log(last value) / log(evaluations). */
  public double slope() {
    return Statistics.slope(last(), evaluations[evaluations.length - 1]);
  }

  /** The median of runs with one budget, in a band between their quartiles. */
  public static Series quartiles(String name, List<Trace> runs) {
    return across(
        name,
        runs,
        (x, y) ->
            new Series.Point(
                x,
                Statistics.median(y),
                Statistics.quantile(y, 0.25),
                Statistics.quantile(y, 0.75)));
  }

  /** The median alone, for a panel too crowded for bands. */
  public static Series median(String name, List<Trace> runs) {
    return across(name, runs, (x, y) -> new Series.Point(x, Statistics.median(y)));
  }

  /** The mean of runs with one budget. */
  public static Series mean(String name, List<Trace> runs) {
    return across(name, runs, (x, y) -> new Series.Point(x, Statistics.mean(y)));
  }

  private static Series across(
      String name, List<Trace> runs, BiFunction<Double, double[], Series.Point> summarize) {
    long[] evaluations = runs.get(0).evaluations;
    return new Series(
        name,
        IntStream.range(0, evaluations.length)
            .mapToObj(
                i ->
                    summarize.apply(
                        (double) evaluations[i], Statistics.of(runs, run -> run.values[i])))
            .toList());
  }
}
