package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.SolverType;
import java.util.List;

/** The default solver, as the catalogue lists them. */
public final class AutoSolvers {
  private AutoSolvers() {}

  public static List<SolverType> types() {
    return List.of();
  }
}
