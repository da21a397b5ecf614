package dev.sluice.engine.ending;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Summary;
import dev.sluice.study.Outputs;
import dev.sluice.study.Samples;
import java.util.Arrays;
import java.util.List;

/** A finished batch of a check or a race, with each probe's summary and samples. */
public record Round(Batch batch, List<Summary> summaries, List<Samples> samples) {

  /** The objective in the solver's sign, and NaN for a failure. */
  static double[] costs(Samples samples, Outputs outputs) {
    return Arrays.stream(samples.column(outputs.objective()))
        .map(cell -> outputs.signed(outputs.counted(outputs.objective(), cell)))
        .toArray();
  }
}
