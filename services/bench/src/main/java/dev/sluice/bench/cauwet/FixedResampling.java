package dev.sluice.bench.cauwet;

import dev.sluice.bench.Experiment;
import dev.sluice.bench.Lab;
import dev.sluice.bench.SolverRun;
import dev.sluice.bench.Statistics;
import dev.sluice.bench.Table;
import dev.sluice.bench.Trace;
import dev.sluice.bench.plot.Figure;
import dev.sluice.bench.plot.Panel;
import dev.sluice.bench.plot.Scale;
import dev.sluice.bench.plot.Series;
import dev.sluice.simulators.BuiltIns;
import dev.sluice.simulators.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Figures 1 and 2 of Cauwet 2014: how many resamplings, when the noise vanishes at the optimum? */
public final class FixedResampling {
  public static final Experiment EXPERIMENT =
      Experiment.of(
          "cauwet-figures",
          "Cauwet 2014: a fixed number of resamplings",
          FixedResampling::run,
          "runs",
          "budget",
          "sigma",
          "y");

  private static final int DIMENSION = 15;
  private static final Model MODEL = BuiltIns.create("sphere", Map.of("z", 2.1), DIMENSION);
  private static final Scale DISTANCE = Scale.log("distance to the optimum").within(0, 1e4);

  /** The final distances at one first step size and one number of resamplings, as log₁₀. */
  record Row(double sigma, int resamplings, double median, double mean, long diverged) {}

  private FixedResampling() {}

  static List<Row> run(Lab lab) {
    int runs = lab.sizes().runs(50, 11);
    long budget = lab.sizes().count("budget", 500_000, 500_000);

    List<Row> rows = new ArrayList<>();
    List<Panel> panels = new ArrayList<>();
    for (double sigma : lab.sizes().select("sigma", List.of(0.1, 1.0), List.of(0.1))) {
      String start = "σ₀ = " + Statistics.compact(sigma);
      List<Series> medians = new ArrayList<>();
      List<Series> means = new ArrayList<>();
      for (int y : lab.sizes().select("y", List.of(4, 8, 12, 16, 20, 40), List.of(4, 12, 40))) {
        List<Trace> traces =
            lab.repeat(start + ", Y = " + y, runs, seed -> distances(sigma, y, budget, seed));
        medians.add(Trace.quartiles("Y = " + y, traces));
        means.add(Trace.mean("Y = " + y, traces));
        double[] last = Statistics.of(traces, Trace::last);
        rows.add(
            new Row(
                sigma,
                y,
                StrictMath.log10(Statistics.median(last)),
                StrictMath.log10(Statistics.mean(last)),
                Arrays.stream(last).filter(distance -> distance > 1).count()));
      }
      panels.add(
          new Panel(
              "Median and quartiles, " + start, Scale.linear("evaluations"), DISTANCE, medians));
      panels.add(new Panel("Mean, " + start, Scale.linear("evaluations"), DISTANCE, means));
    }
    report(lab, rows);
    lab.plot(
        "cauwet-figures",
        new Figure("sa-es with Y resamplings, d = 15, z = 2.1: " + runs + " runs", 2, panels));
    return rows;
  }

  private static Trace distances(double sigma, int resamplings, long budget, long seed) {
    Map<String, ?> options = Map.of("resampling", resamplings, "sigma", sigma);
    SolverRun trial =
        SolverRun.of("sa-es", options, SolverRun.fromUnitSphere(DIMENSION, seed), MODEL);
    return trial.trace(budget, solver -> Math.sqrt(trial.regret()));
  }

  private static void report(Lab lab, List<Row> rows) {
    Table table =
        new Table("σ₀", "Y", "log₁₀ median", "log₁₀ mean", "runs that end beyond the start");
    for (Row row : rows) {
      table.add(
          row.sigma(),
          row.resamplings(),
          Statistics.fixed(row.median(), 1),
          Statistics.fixed(row.mean(), 1),
          row.diverged());
    }
    lab.show("cauwet-figures", table);
    lab.note(
        "Distance to the optimum. Paper: Y = 12 is best in the median, and Y = 20 in the mean. Ours: %s and %s."
            .formatted(best(rows, Row::median), best(rows, Row::mean)));
  }

  private static int best(List<Row> rows, ToDoubleFunction<Row> figure) {
    return Collections.min(rows, Comparator.comparingDouble(figure)).resamplings();
  }
}
