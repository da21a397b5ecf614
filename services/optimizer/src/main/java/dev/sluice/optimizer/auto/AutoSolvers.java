package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Capability;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverType;
import dev.sluice.optimizer.boundary.BoundarySolver;
import dev.sluice.optimizer.branches.BranchSolver;
import dev.sluice.optimizer.model.ModelSearch;
import dev.sluice.optimizer.pareto.ParetoSolver;
import dev.sluice.optimizer.ranks.RankSearch;
import java.util.List;

/** The default solver and its searches, as the catalogue lists them. */
public final class AutoSolvers {
  private static final int AUTO_REVISION = 5;

  private AutoSolvers() {}

  public static List<SolverType> types() {
    return List.of(
        new SolverType(
                "auto",
                AUTO_REVISION,
                "Chooses among gp, ranks, model and gradients, by the budget and by what predicts the samples.",
                "Sluice's own; see docs/auto.md",
                "The default: with noise or without, unless you have a reason to pick another.",
                List.of(),
                (problem, options) -> forCriteria(problem))
            .handling(Capability.values()),
        new SolverType(
                "ranks",
                1,
                "CMA-ES on mirrored pairs, with a growing population and an averaged answer.",
                "Hansen 2016; see docs/auto.md",
                "Rough landscapes under noise, such as policies, and any number of parameters.",
                List.of(),
                (problem, options) -> new RankSearch(problem))
            .handling(Capability.LINEAR_CONSTRAINTS),
        new SolverType(
                "model",
                1,
                "Fits a model to mirrored samples, taken as far from the optimum as the model holds.",
                "Sluice's own; see docs/auto.md",
                "A smooth bowl under much noise, with up to 100 parameters.",
                List.of(),
                (problem, options) -> new ModelSearch(problem))
            .handling(Capability.LINEAR_CONSTRAINTS),
        BranchSolver.type(AUTO_REVISION, AutoSolvers::ofNumbers));
  }

  private static Solver forCriteria(Problem problem) {
    if (problem.criteria().objectives() > 1) {
      return ParetoSolver.of(problem);
    }
    return problem.criteria().limits() > 0 && problem.box().hasChoices()
        ? new BranchSolver(problem, AutoSolvers::ofNumbers)
        : ofNumbers(problem);
  }

  /** The search within one combination of choices. */
  static Solver ofNumbers(Problem problem) {
    return problem.criteria().limits() > 0 ? new BoundarySolver(problem) : new AutoSolver(problem);
  }
}
