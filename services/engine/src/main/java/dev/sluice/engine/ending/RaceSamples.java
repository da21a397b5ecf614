package dev.sluice.engine.ending;

import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import dev.sluice.study.Outputs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;

/** The first costs of each point of a race. Those with the same index come from the same turn. */
final class RaceSamples implements Persistent {
  static final int MOST = 4096;

  private final List<double[]> costs = new ArrayList<>();

  void reset(int points) {
    costs.clear();
    costs.addAll(Collections.nCopies(points, new double[0]));
  }

  /** {@code points} names the point of each of the round's probes. */
  void add(List<Integer> points, Round round, Outputs outputs) {
    for (int probe = 0; probe < round.samples().size(); probe++) {
      double[] more = Round.costs(round.samples().get(probe), outputs);
      int point = points.get(probe);
      costs.set(
          point,
          DoubleStream.concat(Arrays.stream(of(point)), Arrays.stream(more)).limit(MOST).toArray());
    }
  }

  /** Empty for a point that is not in the race. */
  double[] of(int point) {
    return point >= 0 && point < costs.size() ? costs.get(point) : new double[0];
  }

  @Override
  public void persist(Archive archive) {
    archive.each(costs, () -> new double[0], archive::vector);
  }
}
