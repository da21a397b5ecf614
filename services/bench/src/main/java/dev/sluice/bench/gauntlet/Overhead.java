package dev.sluice.bench.gauntlet;

import dev.sluice.bench.Lab;
import dev.sluice.bench.Statistics;
import dev.sluice.bench.Table;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** What a whole study costs in processor time when its simulator costs next to nothing. */
final class Overhead {
  private Overhead() {}

  static void run(Lab lab) {
    long budget = lab.sizes().count("budget", 10_000, 200);
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    Table table = new Table("parameters", "evaluations", "ms per evaluation", "regret");
    for (int dimension : lab.sizes().select("parameters", List.of(5, 15, 30, 100, 1000))) {
      double[] optimum = new double[dimension];
      Arrays.fill(optimum, 2);
      SuiteProblem sphere =
          new SuiteProblem(
              "sphere",
              dimension,
              -5,
              5,
              0,
              new PlacedShape(SuiteShapes.named("sphere"), optimum, null, "gaussian", 1),
              Map.of());
      long started = threads.getCurrentThreadCpuTime();
      double regret = new Entrant(1).regret(sphere, budget, lab.seeds(1).get(0));
      double millis = (double) (threads.getCurrentThreadCpuTime() - started) / 1e6;
      table.add(
          dimension,
          budget,
          Statistics.compact(millis / (double) budget),
          Statistics.compact(regret));
    }
    lab.show("auto-cost", table);
  }
}
