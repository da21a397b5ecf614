package dev.sluice.bench.portfolio;

import dev.sluice.bench.Experiment;
import java.util.List;

/** The experiments of Cauwet, Liu, Rozière and Teytaud 2016. */
public final class PortfolioExperiments {
  private PortfolioExperiments() {}

  public static List<Experiment> all() {
    return List.of();
  }
}
