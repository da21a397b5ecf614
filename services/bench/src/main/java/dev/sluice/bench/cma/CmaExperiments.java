package dev.sluice.bench.cma;

import dev.sluice.bench.Experiment;
import java.util.List;

/** The experiments on the CMA-ES family. */
public final class CmaExperiments {
  private CmaExperiments() {}

  public static List<Experiment> all() {
    return List.of();
  }
}
