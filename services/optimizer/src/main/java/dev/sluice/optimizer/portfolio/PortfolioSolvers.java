package dev.sluice.optimizer.portfolio;

import dev.sluice.optimizer.SolverType;
import java.util.List;
import java.util.function.Function;

/** The portfolios, as the catalogue lists them. */
public final class PortfolioSolvers {
  private PortfolioSolvers() {}

  public static List<SolverType> types(Function<String, SolverType> catalogue) {
    return List.of();
  }
}
