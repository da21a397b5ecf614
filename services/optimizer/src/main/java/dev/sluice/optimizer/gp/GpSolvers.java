package dev.sluice.optimizer.gp;

import dev.sluice.optimizer.Capability;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverType;
import java.util.List;

/** The Gaussian-process solver, as the catalogue lists it and as other solvers make it. */
public final class GpSolvers {
  private GpSolvers() {}

  public static List<SolverType> types() {
    return List.of(
        new SolverType(
                "gp",
                1,
                "Fits a Gaussian process to all samples, and evaluates where it expects to gain most.",
                "Jones, Schonlau and Welch 1998; see docs/gp.md",
                "A costly simulator: up to about 300 evaluations and 100 parameters.",
                List.of(),
                (problem, options) -> create(problem))
            .handling(
                Capability.CHOICES,
                Capability.LINEAR_CONSTRAINTS,
                Capability.OUTPUT_CONSTRAINTS,
                Capability.EARLIER_EVALUATIONS));
  }

  public static Solver create(Problem problem) {
    return new GpSolver(problem);
  }
}
