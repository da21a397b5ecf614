package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.SolverType;
import java.util.List;

/** The default solver, as the catalogue lists it. */
public final class AutoSolvers {
  private AutoSolvers() {}

  public static List<SolverType> types() {
    return List.of(
        new SolverType(
            "auto",
            4,
            "Fits a model to mirrored samples, taken as far from the optimum as the model holds.",
            "Sluice's own; see docs/auto.md",
            "The default: with noise or without, unless you have a reason to pick another.",
            List.of(),
            (problem, options) -> new AutoSolver(problem)));
  }
}
