package dev.sluice.optimizer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Evaluates batches for tests, one sample at a time. */
public final class Samples {
  private Samples() {}

  /** A noisy function: NaN is a failed sample. */
  public interface Noisy {
    double sample(double[] x, Randomness random);
  }

  public static Function<Batch, List<Summary>> of(Noisy function, long seed) {
    Randomness random = new Randomness(seed);
    return batch -> {
      List<double[]> columns = new ArrayList<>();
      List<Summary> summaries = new ArrayList<>();
      for (Probe probe : batch.probes()) {
        double[] values = new double[Math.toIntExact(probe.replicates())];
        Arrays.setAll(values, i -> function.sample(probe.x(), random));
        columns.add(values);
        Moments successes = Moments.EMPTY;
        Moments differences = Moments.EMPTY;
        for (int i = 0; i < values.length; i++) {
          if (Double.isFinite(values[i])) {
            successes = successes.plus(values[i]);
            if (probe.hasPartner() && Double.isFinite(columns.get(probe.partner())[i])) {
              differences = differences.plus(values[i] - columns.get(probe.partner())[i]);
            }
          }
        }
        summaries.add(new Summary(successes, values.length - successes.count(), differences));
      }
      return summaries;
    };
  }
}
