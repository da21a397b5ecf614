package dev.sluice.engine.ending;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import dev.sluice.study.Outputs;
import java.util.List;
import java.util.Optional;

/** The race's last leg: the challenger against the start, until its lead is plain. */
final class StartDuel implements Persistent {
  private static final long FIRST_ROUND = 4;

  private final Outputs outputs;
  private final boolean commonSeeds;
  private final int parallelism;
  private final RaceSamples samples = new RaceSamples();
  private long pairsLeft;

  StartDuel(Outputs outputs, boolean commonSeeds, int parallelism) {
    this.outputs = outputs;
    this.commonSeeds = commonSeeds;
    this.parallelism = parallelism;
  }

  void begin(long budget) {
    samples.reset(2);
    pairsLeft = Math.min(budget / 2, RaceSamples.MOST);
  }

  Optional<Batch> ask(double[] challenger, double[] start) {
    long wanted = Math.max(Math.max(FIRST_ROUND, parallelism / 2), samples.of(0).length / 2);
    long pairs = Math.min(wanted, pairsLeft);
    pairsLeft -= pairs;
    return pairs == 0
        ? Optional.empty()
        : Optional.of(Batch.comparing(List.of(challenger, start), pairs));
  }

  void tell(Round round) {
    samples.add(List.of(0, 1), round, outputs);
  }

  StartComparison comparison() {
    return new StartComparison(samples.of(0), samples.of(1), samples.of(0).length, commonSeeds);
  }

  @Override
  public void persist(Archive archive) {
    samples.persist(archive);
    pairsLeft = archive.whole(pairsLeft);
  }
}
