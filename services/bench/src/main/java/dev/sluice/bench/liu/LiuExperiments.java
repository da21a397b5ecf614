package dev.sluice.bench.liu;

import dev.sluice.bench.Experiment;
import dev.sluice.bench.Lab;
import dev.sluice.bench.Statistics;
import dev.sluice.bench.Table;
import java.util.List;

/** The experiments of Liu and Teytaud 2019. */
public final class LiuExperiments {
  private LiuExperiments() {}

  public static List<Experiment> all() {
    return List.of(
        Experiment.of(
            "liu-table3",
            "Liu and Teytaud: the two starred rules on T1 to T7",
            SlopeTables::tableIii,
            "runs"),
        Experiment.of(
            "liu-table4",
            "Liu and Teytaud: the default rule's slopes",
            SlopeTables::tableIv,
            "runs",
            "budget"),
        Experiment.of(
            "liu-figure1",
            "Liu and Teytaud: the exponential factor",
            ExponentialFactor::run,
            "runs",
            "budget",
            "d"),
        Experiment.of(
            "liu-figure2",
            "Liu and Teytaud: the rules against TBPSA and SPSA",
            NoiseModels::run,
            "runs",
            "budget",
            "d"),
        Experiment.of(
            "liu-tuner",
            "Liu and Teytaud: a rule tuned on T7",
            LiuExperiments::tune,
            "iterations",
            "budget"),
        Experiment.of(
            "bernstein-stopping",
            "Bernstein stopping's speed and error rate",
            StoppingGuarantee::run,
            "runs"));
  }

  static Tuner.Result tune(Lab lab) {
    long iterations = lab.sizes().count("iterations", Tuner.USUAL_ITERATIONS, 12);
    long budget = lab.sizes().count("budget", TestCase.BUDGET, 2000);
    Tuner.Result result =
        new Tuner(RuleFamily.COMBINED, false, TestCase.T7, iterations, budget)
            .tune(lab.workers(), lab.seeds(1).get(0));
    Table table = new Table("rule", "slope on T7");
    table.add("untuned start", Statistics.fixed(result.untunedSlope(), 3));
    table.add("tuned", Statistics.fixed(result.slope(), 3));
    table.add("Eq. 10", Statistics.fixed(result.defaultSlope(), 3));
    table.add("paper's Eq. 4, tuned on T7, at 5e5", "-0.512");
    lab.show("liu-tuner", table);
    lab.note(result.solverBlock().strip());
    return result;
  }
}
