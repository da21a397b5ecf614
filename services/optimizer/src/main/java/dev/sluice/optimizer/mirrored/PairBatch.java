package dev.sluice.optimizer.mirrored;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Probe;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A batch of mirrored pairs and what it gave. Points 2k and 2k + 1 are a pair, and an odd last
 * point is their centre.
 *
 * @param points as the simulator got them
 * @param values each point's mean, or NaN if it failed
 */
public record PairBatch(double[][] points, double[] values, long replicates) {
  public static final PairBatch BLANK = new PairBatch(new double[0][], new double[0], 1);

  /** One for each run of probes that are compared with each other. */
  public static List<PairBatch> of(Batch batch, List<Summary> summaries, Box box) {
    List<Probe> probes = batch.probes();
    List<PairBatch> groups = new ArrayList<>();
    for (int first = 0, end = 1; first < probes.size(); end++) {
      if (end == probes.size() || !probes.get(end).hasPartner()) {
        groups.add(
            new PairBatch(
                probes.subList(first, end).stream()
                    .map(probe -> box.snap(probe.x()))
                    .toArray(double[][]::new),
                summaries.subList(first, end).stream().mapToDouble(Summary::mean).toArray(),
                probes.get(first).replicates()));
        first = end;
      }
    }
    return groups;
  }

  public static double failureShare(List<PairBatch> batches) {
    return batches.stream()
        .flatMapToDouble(batch -> Arrays.stream(batch.values))
        .map(value -> Double.isFinite(value) ? 0 : 1)
        .average()
        .orElse(0);
  }

  public long samples() {
    return points.length * replicates;
  }

  public PairBatch persisted(Archive archive) {
    return new PairBatch(archive.matrix(points), archive.vector(values), archive.whole(replicates));
  }
}
