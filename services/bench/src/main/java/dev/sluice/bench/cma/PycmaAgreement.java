package dev.sluice.bench.cma;

import dev.sluice.bench.Lab;
import dev.sluice.bench.Sampler;
import dev.sluice.bench.Statistics;
import dev.sluice.bench.Table;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverLoop;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.catalogue.Catalogue;
import dev.sluice.simulators.BuiltIns;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

/** Evaluations until a sample is within 1e-8 of the optimum, in 10 dimensions without noise. */
final class PycmaAgreement {
  private static final int DIMENSION = 10;
  private static final double TARGET = 1e-8;
  private static final long BUDGET = 30_000;

  /**
   * A function, the start on each axis, and the median of pycma 4.6.0 from
   * benchmarks/pycma_reference.py.
   */
  record Case(String function, Map<String, Object> options, double start, double pycma) {}

  static final List<Case> CASES =
      List.of(
          new Case("sphere", Map.of("noise", 0), 3, 1480),
          new Case("ellipsoid", Map.of("noise", 0, "condition", 1e6), 3, 4110),
          new Case("rosenbrock", Map.of("noise", 0), 0, 5100));

  private PycmaAgreement() {}

  static void run(Lab lab) {
    int runs = lab.sizes().runs(51, 5);
    Table table = new Table("function", "pycma", "ours", "ratio");
    for (Case each : CASES) {
      double ours = median(lab, each, runs);
      table.add(each.function(), (long) each.pycma(), Math.round(ours), ours / each.pycma());
    }
    lab.show("cma-pycma", table);
  }

  static double median(Lab lab, Case each, int runs) {
    List<Long> counts = lab.repeat(each.function(), runs, seed -> evaluations(each, seed));
    return Statistics.median(Statistics.of(counts, Long::doubleValue));
  }

  private static long evaluations(Case each, long seed) {
    double[] start = new double[DIMENSION];
    Arrays.fill(start, each.start());
    Solver solver =
        Catalogue.named("cma-es").create(Problem.of(Box.unbounded(start), seed), Map.of());
    Sampler sampler =
        new Sampler(BuiltIns.create(each.function(), each.options(), DIMENSION), seed);
    AtomicBoolean reached = new AtomicBoolean();
    SolverLoop loop =
        new SolverLoop(
            solver,
            BUDGET,
            batch -> {
              List<Summary> summaries = sampler.apply(batch);
              reached.set(summaries.stream().anyMatch(summary -> summary.mean() <= TARGET));
              return summaries;
            });
    while (!reached.get() && loop.step()) {}
    return loop.spent();
  }
}
