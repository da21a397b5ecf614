package dev.sluice.bench.cma;

import dev.sluice.bench.Lab;
import dev.sluice.bench.Sizes;
import dev.sluice.bench.SolverRun;
import dev.sluice.bench.Statistics;
import dev.sluice.bench.Table;
import dev.sluice.optimizer.SolverLoop;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** AR-CMA-ES from its printed form to our default, on the ten functions at d = 10 and τ² = 1. */
final class Ablation {
  private static final int DIMENSION = 10;

  /** Some options of ar-cma-es, and whether it is given the true K and τ as in the thesis. */
  record Variant(String name, Map<String, Object> options, boolean informed) {}

  static final Variant PRINTED =
      new Variant("printed", Map.of("rule", "printed", "weights", "proportional"), true);
  static final Variant DEFAULT = new Variant("guarded, rank weights (default)", Map.of(), false);

  private static final List<Variant> VARIANTS =
      List.of(
          PRINTED,
          new Variant("printed, rank weights", Map.of("rule", "printed"), true),
          new Variant("unbiased", Map.of("rule", "unbiased", "weights", "proportional"), true),
          new Variant("unbiased, rank weights", Map.of("rule", "unbiased"), true),
          new Variant("unbiased, rank weights", Map.of("rule", "unbiased"), false),
          new Variant("guarded", Map.of("weights", "proportional"), false),
          new Variant("guarded, rank weights", Map.of(), true),
          DEFAULT,
          // With K near 0, the bound never asks for a sample.
          new Variant("the guard alone, rank weights", Map.of("lipschitz", 1e-200), false));

  /** How a run ended. It is cut off if its M stays so low that its budget would take hours. */
  record End(double regret, long replicates, boolean cutOff) {}

  private Ablation() {}

  static void run(Lab lab) {
    Sizes sizes = lab.sizes();
    int runs = sizes.runs(3, 1);
    long generations = sizes.count("generations", 2000, 100);
    List<String> budgets = ThesisFunction.budgets(sizes);
    List<String> columns = new ArrayList<>(List.of("rule", "K and τ"));
    budgets.forEach(budget -> columns.addAll(List.of(budget, "cut off")));
    Table table = new Table(columns);
    Table all = new Table("rule", "informed", "budget", "function", "regret", "last M", "cut off");
    for (Variant variant : VARIANTS) {
      List<Object> row =
          new ArrayList<>(List.of(variant.name(), variant.informed() ? "given" : "estimated"));
      for (String budget : budgets) {
        List<End> ends = new ArrayList<>();
        for (ThesisFunction function : ThesisFunction.values()) {
          long evaluations = (long) Double.parseDouble(budget);
          for (End end :
              lab.repeat(
                  variant.name(),
                  runs,
                  seed -> end(variant, function, evaluations, generations, seed))) {
            all.add(
                variant.name(),
                variant.informed(),
                budget,
                function,
                end.regret(),
                end.replicates(),
                end.cutOff());
            ends.add(end);
          }
        }
        row.add(Statistics.median(Statistics.of(ends, End::regret)));
        row.add(ends.stream().filter(End::cutOff).count());
      }
      table.addRow(row);
    }
    lab.note(
        "Median final regret of %d runs, and how many were cut off after %d generations."
            .formatted(runs * ThesisFunction.values().length, generations));
    lab.show("dinu-ablation", table);
    lab.save("dinu-ablation-runs", all);
  }

  static End end(
      Variant variant, ThesisFunction function, long budget, long generations, long seed) {
    Map<String, Object> options = new HashMap<>(variant.options());
    if (variant.informed()) {
      options.putAll(Map.of("lipschitz", function.lipschitz(DIMENSION), "noise", 1));
    }
    SolverRun trial = function.trial("ar-cma-es", options, DIMENSION, 1, seed);
    SolverLoop loop = trial.loop(budget);
    long done = 0;
    while (done < generations && loop.step()) {
      done++;
    }
    return new End(trial.regret(), trial.solver().insight().replicates(), done == generations);
  }
}
