package dev.sluice.optimizer.gradient;

import dev.sluice.optimizer.SolverType;
import java.util.List;

/** The solvers that estimate derivatives, as the catalogue lists them. */
public final class GradientSolvers {
  private GradientSolvers() {}

  public static List<SolverType> types() {
    return List.of();
  }
}
