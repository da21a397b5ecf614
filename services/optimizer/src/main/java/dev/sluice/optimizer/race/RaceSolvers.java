package dev.sluice.optimizer.race;

import dev.sluice.optimizer.SolverType;
import java.util.List;

/** The races, as the catalogue lists them. */
public final class RaceSolvers {
  private RaceSolvers() {}

  public static List<SolverType> types() {
    return List.of(BernsteinRace.TYPE);
  }
}
