package dev.sluice.bench.liu;

import dev.sluice.bench.Lab;
import dev.sluice.bench.Statistics;
import dev.sluice.bench.Table;
import dev.sluice.bench.Trace;
import dev.sluice.bench.plot.Figure;
import dev.sluice.bench.plot.Panel;
import dev.sluice.bench.plot.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Figure 1 of Liu and Teytaud 2019: the default rule, with and without its factor 1.1^(n/d). */
final class ExponentialFactor {
  static final Object EQ_11 = Map.of("rule", "polynomial", "zeta", 0.5, "kappa", 1);

  /** The mean slopes of the two rules on one sphere. */
  record Cell(double noise, int dimension, double with, double without) {}

  private ExponentialFactor() {}

  static List<Cell> run(Lab lab) {
    int runs = lab.sizes().runs(21, 5);
    long budget = lab.sizes().count("budget", 10_000_000, 200_000);
    List<Integer> dimensions = lab.sizes().select("d", TestCase.DIMENSIONS, List.of(2, 8));
    Table table = new Table("noise", "d", "slope with Eq. 10", "slope with Eq. 11");
    List<Cell> cells = new ArrayList<>();
    List<Panel> panels = new ArrayList<>();
    for (double noise : TestCase.NOISES) {
      String level = "noise " + Statistics.compact(noise);
      List<Series> left = new ArrayList<>();
      List<Series> right = new ArrayList<>();
      for (int d : dimensions) {
        String label = level + ", d = " + d;
        List<Trace> with =
            lab.repeat(label, runs, s -> TestCase.run("default", noise, d, budget, s));
        List<Trace> without =
            lab.repeat(label, runs, s -> TestCase.run(EQ_11, noise, d, budget, s));
        left.add(Trace.quartiles("d = " + d, with));
        right.add(Trace.quartiles("d = " + d, without));
        Cell cell = new Cell(noise, d, meanSlope(with), meanSlope(without));
        cells.add(cell);
        table.add(noise, d, Statistics.fixed(cell.with(), 3), Statistics.fixed(cell.without(), 3));
      }
      panels.add(Panel.regret("Eq. 10, " + level, left));
      panels.add(Panel.regret("Eq. 11, " + level, right));
    }
    lab.show("liu-figure1", table);
    lab.note(
        "Paper: Eq. 11 converges much more slowly. Ours: it is slower in %s of %s cells."
            .formatted(cells.stream().filter(c -> c.with() < c.without()).count(), cells.size()));
    lab.plot(
        "liu-figure1",
        new Figure(
            "The (1+1)-ES on noisy spheres: median and quartiles of " + runs + " runs", 2, panels));
    return cells;
  }

  private static double meanSlope(List<Trace> runs) {
    return Statistics.mean(Statistics.of(runs, Trace::slope));
  }
}
