package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.SolverType;
import dev.sluice.optimizer.cma.CmaSolvers;
import java.util.List;
import java.util.Map;

/** The default solver, as the catalogue lists it. */
public final class AutoSolvers {
  private AutoSolvers() {}

  public static List<SolverType> types() {
    SolverType cmaEs = CmaSolvers.types().get(0);
    return List.of(
        new SolverType(
            "auto",
            1,
            "CMA-ES with learning-rate adaptation.",
            "Nomura, Akimoto and Ono 2023",
            "The default.",
            List.of(),
            (problem, options) -> cmaEs.create(problem, Map.of("learningRateAdaptation", true))));
  }
}
