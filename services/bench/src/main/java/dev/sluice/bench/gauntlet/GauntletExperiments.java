package dev.sluice.bench.gauntlet;

import dev.sluice.bench.Experiment;
import java.util.List;

/** The comparisons with other tools. */
public final class GauntletExperiments {
  private static final List<Long> BUDGETS = List.of(1000L, 10_000L);

  private GauntletExperiments() {}

  public static List<Experiment> all() {
    return List.of(
        Comparison.of(
            "gauntlet", "auto against ten configurations of other optimizers", "gauntlet", BUDGETS),
        Comparison.of(
            "gauntlet-small", "The gauntlet at 100 evaluations", "gauntlet", List.of(100L)),
        Comparison.of(
            "gauntlet-wide",
            "auto against CMA-ES on kinks, plateaus and odd noise",
            "wide",
            BUDGETS),
        Comparison.of(
            "gauntlet-held-out",
            "auto on problems that it was not developed on",
            "held-out",
            BUDGETS),
        Experiment.of(
            "gauntlet-plot", "auto's convergence on the gauntlet", Convergence::plot, "runs"),
        Experiment.of(
            "auto-rate", "auto's slope on a noisy sphere", Convergence::rate, "runs", "budget"),
        Experiment.of(
            "auto-cost", "auto's own time per evaluation", Overhead::run, "budget", "parameters"));
  }
}
