package dev.sluice.bench.pipeline;

import dev.sluice.bench.Lab;
import dev.sluice.bench.Statistics;
import dev.sluice.bench.Table;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** How busy {@code auto} keeps fleets of each size, and what their run-ahead costs in regret. */
final class FleetExperiment {
  /** Large fleets are for slow simulators: a median of 30 s, not 30 ms. */
  private static final double SLOW = 1000;

  private FleetExperiment() {}

  private record Fleet(int workers, long evaluations, double slowdown, int runs) {}

  static void run(Lab lab) {
    List<Fleet> fleets =
        List.of(
            new Fleet(16, 6_000, 1, 21),
            new Fleet(8, 50_000, 1, 41),
            new Fleet(64, 50_000, 1, 41),
            new Fleet(1_000, 1_000_000, SLOW, 1),
            new Fleet(10_000, 10_000_000, SLOW, 1));
    List<Integer> chosen =
        lab.sizes().select("workers", fleets.stream().map(Fleet::workers).toList());
    Table table =
        new Table(
            "workers",
            "evaluations",
            "runs",
            "median busy",
            "median regret",
            "virtual seconds",
            "real seconds");
    for (Fleet fleet : fleets.stream().filter(it -> chosen.contains(it.workers)).toList()) {
      long evaluations =
          lab.sizes().quick() ? Math.min(10_000, fleet.evaluations) : fleet.evaluations;
      int runs = lab.sizes().runs(fleet.runs, 1);
      long started = System.nanoTime();
      List<VirtualFleet.Outcome> outcomes =
          lab.repeat(
              fleet.workers + " workers",
              runs,
              seed ->
                  VirtualFleet.run(
                      SphereStudy.of(5, "auto", evaluations, fleet.workers, seed), fleet.slowdown));
      table.add(
          fleet.workers,
          evaluations,
          runs,
          median(outcomes, VirtualFleet.Outcome::busy),
          median(outcomes, it -> SphereStudy.regret(it.result().recommendation())),
          median(outcomes, VirtualFleet.Outcome::virtualSeconds),
          (double) (System.nanoTime() - started) / 1e9);
    }
    lab.show("fleet", table);
  }

  private static double median(
      List<VirtualFleet.Outcome> outcomes, ToDoubleFunction<VirtualFleet.Outcome> figure) {
    return Statistics.median(Statistics.of(outcomes, figure));
  }
}
