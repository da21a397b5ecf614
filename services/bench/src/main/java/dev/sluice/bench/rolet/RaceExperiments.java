package dev.sluice.bench.rolet;

import static java.util.Objects.requireNonNull;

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
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Solver;
import dev.sluice.simulators.BuiltIns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.MathArrays;

/** The rates and the guarantee of Rolet and Teytaud 2010, on spheres with Bernoulli noise. */
public final class RaceExperiments {
  static final double DELTA = 0.05;
  private static final int DIMENSION = 2;

  /** The paper's domain has diameter 1. */
  private static final double SIDE = 1 / Math.sqrt(DIMENSION);

  private static final long FIRST_COUNT = 100_000;

  private record Sphere(String name, String paper, String builtIn, Map<String, Object> options) {}

  private static final List<Sphere> SPHERES =
      List.of(
          new Sphere("r", "-1, up to logarithms", "sphere", Map.of("power", 1)),
          new Sphere("0.5 r", "-1, up to logarithms", "sphere", Map.of("power", 1, "scale", 0.5)),
          new Sphere(
              "0.5 r + 0.25",
              "-0.5, up to logarithms",
              "sphere",
              Map.of("power", 1, "scale", 0.5, "offset", 0.25)),
          new Sphere("1 − exp(−r²)", "below 0", "transformed-sphere", Map.of("power", 2)));

  /** How fast the box shrinks on one sphere, and how often it lost the optimum. */
  record Rate(double slope, long lost) {}

  private record Run(Trace diameters, boolean lost) {}

  private RaceExperiments() {}

  public static List<Experiment> all() {
    return List.of(
        Experiment.of(
            "rolet-table1",
            "Rolet and Teytaud: how fast the race's box shrinks",
            RaceExperiments::rates,
            "runs",
            "budget"),
        Experiment.of(
            "race-guarantee",
            "How often the race loses the optimum",
            RaceExperiments::losses,
            "runs",
            "budget"));
  }

  static List<Rate> rates(Lab lab) {
    int runs = lab.sizes().runs(101, 11);
    long budget = lab.sizes().count("budget", 100_000_000, 10_000_000);
    Table table =
        new Table("f, with r = ‖x − x*‖", "paper's slope", "ours", "last diameter", "optimum lost");
    List<Rate> rates = new ArrayList<>();
    List<Series> curves = new ArrayList<>();
    for (Sphere sphere : SPHERES) {
      List<Run> all = lab.repeat(sphere.name(), runs, seed -> race(sphere, budget, seed));
      List<Trace> diameters = all.stream().map(Run::diameters).toList();
      Series curve = Trace.quartiles(sphere.name(), diameters);
      Rate rate = new Rate(fittedSlope(curve), all.stream().filter(Run::lost).count());
      curves.add(curve);
      rates.add(rate);
      table.add(
          sphere.name(),
          sphere.paper(),
          Statistics.fixed(rate.slope(), 2),
          Statistics.median(Statistics.of(diameters, Trace::last)),
          rate.lost() + " of " + runs);
    }
    lab.show("rolet-table1", table);
    lab.note(
        "Log-log slope of the median diameter, from 1e5 to "
            + Statistics.compact(budget)
            + " evaluations.");
    Panel panel =
        new Panel(
            "d = 2, δ = 0.05, r = ‖x − x*‖",
            Scale.log("evaluations"),
            Scale.log("diameter of the box"),
            curves);
    lab.plot(
        "rolet-table1",
        new Figure("bernstein-race: median and quartiles of " + runs + " runs", 1, List.of(panel)));
    return rates;
  }

  /** Returns the largest share of runs that lost the optimum. */
  static double losses(Lab lab) {
    int runs = lab.sizes().runs(1000, 50);
    long budget = lab.sizes().count("budget", 1_000_000, 100_000);
    Table table = new Table("f, with r = ‖x − x*‖", "runs", "optimum lost", "allowed by δ = 0.05");
    double largest = 0;
    for (Sphere sphere : SPHERES) {
      List<Run> all = lab.repeat(sphere.name(), runs, seed -> race(sphere, budget, seed));
      long lost = all.stream().filter(Run::lost).count();
      largest = Math.max(largest, (double) lost / runs);
      table.add(sphere.name(), runs, lost, DELTA * runs);
    }
    lab.show("race-guarantee", table);
    return largest;
  }

  private static Run race(Sphere sphere, long budget, long seed) {
    Randomness random = new Randomness(seed);
    double[] optimum =
        DoubleStream.generate(() -> SIDE * random.uniform()).limit(DIMENSION).toArray();
    Map<String, Object> options = new HashMap<>(sphere.options());
    options.put("shift", Arrays.stream(optimum).boxed().toList());
    options.put("noiseModel", "bernoulli");
    SolverRun trial =
        SolverRun.of(
            "bernstein-race",
            Map.of("delta", DELTA),
            Problem.of(Box.cube(0, SIDE, new double[DIMENSION]), random.seed()),
            BuiltIns.create(sphere.builtIn(), options, DIMENSION));
    Trace diameters =
        trial.trace(
            budget, solver -> MathArrays.distance(box(solver).lower(), box(solver).upper()));
    Insight.Region box = box(trial.solver());
    return new Run(
        diameters,
        IntStream.range(0, DIMENSION)
            .anyMatch(i -> optimum[i] < box.lower()[i] || optimum[i] > box.upper()[i]));
  }

  private static Insight.Region box(Solver solver) {
    return requireNonNull(solver.insight().remainingBox());
  }

  private static double fittedSlope(Series curve) {
    SimpleRegression line = new SimpleRegression();
    curve.points().stream()
        .filter(point -> point.x() >= FIRST_COUNT)
        .forEach(point -> line.addData(StrictMath.log(point.x()), StrictMath.log(point.y())));
    return line.getSlope();
  }
}
