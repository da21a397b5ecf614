package dev.sluice.bench.pipeline;

import dev.sluice.bench.Experiment;
import java.util.List;

/** The measurements of the engine and its transports. */
public final class PipelineExperiments {
  private PipelineExperiments() {}

  public static List<Experiment> all() {
    return List.of();
  }
}
