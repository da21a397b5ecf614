package dev.sluice.optimizer.evolution;

import dev.sluice.optimizer.SolverType;
import java.util.List;

/** The simple evolution strategies, as the catalogue lists them. */
public final class EvolutionSolvers {
  private EvolutionSolvers() {}

  public static List<SolverType> types() {
    return List.of();
  }
}
