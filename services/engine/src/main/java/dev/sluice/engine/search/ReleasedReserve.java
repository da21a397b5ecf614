package dev.sluice.engine.search;

import dev.sluice.engine.measure.MeasurementSize;
import dev.sluice.engine.measure.SeenValues;
import dev.sluice.optimizer.Insight;
import dev.sluice.study.Outputs;

/**
 * How release 0.1 sized its measurement, by the solver's own view of the noise. It serves only to
 * replay that release's records.
 */
final class ReleasedReserve {
  private ReleasedReserve() {}

  static long beforeSearch(long evaluations) {
    return MeasurementSize.full(evaluations).total();
  }

  static long afterSearch(long evaluations, Outputs outputs, Insight insight, SeenValues seen) {
    return outputs.range(outputs.objective()) != null
        ? beforeSearch(evaluations)
        : MeasurementSize.forNoise(
                evaluations, insight.noise(), seen.firstMean() - insight.estimate())
            .total();
  }
}
