package dev.sluice.optimizer.evolution;

import dev.sluice.optimizer.SolverType;
import dev.sluice.optimizer.spsa.Spsa;
import java.util.List;

/** The simple evolution strategies and their rival SPSA, as the catalogue lists them. */
public final class EvolutionSolvers {
  private EvolutionSolvers() {}

  public static List<SolverType> types() {
    return List.of(
        OnePlusOne.TYPE, SelfAdaptiveEs.FIXED, SelfAdaptiveEs.GROWING, Tbpsa.TYPE, Spsa.TYPE);
  }
}
