package dev.sluice.optimizer.cma;

import dev.sluice.optimizer.SolverType;
import java.util.List;

/** CMA-ES and its variants, as the catalogue lists them. */
public final class CmaSolvers {
  private CmaSolvers() {}

  public static List<SolverType> types() {
    return List.of();
  }
}
