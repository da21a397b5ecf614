package dev.sluice.optimizer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Evaluates batches for tests of several criteria. Partners share their random numbers. */
public final class CriteriaSamples {
  private CriteriaSamples() {}

  /** One sample of each criterion. */
  public interface NoisyRow {
    double[] sample(double[] x, Randomness random);
  }

  public static Function<Batch, List<Summary>> of(NoisyRow simulator, long seed) {
    Randomness seeds = new Randomness(seed);
    return batch -> {
      List<Long> streams = new ArrayList<>();
      List<double[][]> tables = new ArrayList<>();
      List<Summary> summaries = new ArrayList<>();
      for (Probe probe : batch.probes()) {
        streams.add(probe.hasPartner() ? streams.get(probe.partner()) : seeds.seed());
        Randomness random = new Randomness(streams.get(streams.size() - 1));
        double[][] rows = new double[(int) probe.replicates()][];
        Arrays.setAll(rows, i -> simulator.sample(probe.x(), random));
        tables.add(rows);
        List<CriterionSummary> all = new ArrayList<>();
        for (int k = 0; k < rows[0].length; k++) {
          Moments values = Moments.EMPTY;
          Moments differences = Moments.EMPTY;
          for (int i = 0; i < rows.length; i++) {
            values = values.plus(rows[i][k]);
            if (probe.hasPartner()) {
              differences = differences.plus(rows[i][k] - tables.get(probe.partner())[i][k]);
            }
          }
          all.add(new CriterionSummary(values, differences));
        }
        summaries.add(
            new Summary(
                all.get(0).values(), 0, all.get(0).differences(), all.subList(1, all.size())));
      }
      return summaries;
    };
  }
}
