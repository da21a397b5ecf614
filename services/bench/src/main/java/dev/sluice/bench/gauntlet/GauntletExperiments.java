package dev.sluice.bench.gauntlet;

import dev.sluice.bench.Experiment;
import java.util.List;

/** The comparisons with other tools. */
public final class GauntletExperiments {
  private GauntletExperiments() {}

  public static List<Experiment> all() {
    return List.of();
  }
}
