package dev.sluice.engine.ending;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.selection.Selection;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import dev.sluice.study.Outputs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The race of the finalists. It names the challenger: the best of them other than the start. */
final class FinalRace implements Persistent {
  private final Outputs outputs;
  private final boolean commonSeeds;
  private final double[] start;
  private final Selection noisy;
  private final Selection exact;
  private final RaceSamples samples = new RaceSamples();
  private boolean noiseFree;

  FinalRace(Problem problem, Outputs outputs, double[] start) {
    this.outputs = outputs;
    this.start = start;
    commonSeeds = problem.commonSeeds();
    noisy = new Selection(problem, Selection.Rules.FAVOURING_FIRST);
    exact = new Selection(problem, Selection.Rules.EVEN);
    begin(List.<double[]>of(start), 0, false);
  }

  /**
   * Enters as many finalists as the budget allows, and the start if there is room for it.
   *
   * @param finalists the likeliest first, without the start unless there is no other
   */
  void begin(List<double[]> finalists, long budget, boolean withoutNoise) {
    noiseFree = withoutNoise;
    long places = Math.max(1, noiseFree ? budget : budget / 2);
    // The start gives way only to the first rival, since it is measured anyway.
    boolean withStart = !noiseFree && finalists.size() > 1 && places > 2;
    List<double[]> entrants =
        new ArrayList<>(
            finalists.subList(
                0, (int) Math.min(finalists.size(), withStart ? places - 1 : places)));
    if (withStart) {
      entrants.add(start);
    }
    race().begin(entrants, noiseFree ? entrants.size() : budget);
    samples.reset(entrants.size());
  }

  Optional<Batch> ask(long left) {
    return race().ask(left);
  }

  void tell(Round round) {
    samples.add(race().remaining(), round, outputs);
    race().tell(round.batch(), round.summaries());
  }

  double[] challenger() {
    return race().point(challengerIndex());
  }

  /** Whether the start has won, and every other finalist was ruled out. */
  boolean isSettledForStart() {
    return race().isSettled() && race().winner() == startIndex();
  }

  StartComparison againstStart() {
    double[] challenger = samples.of(challengerIndex());
    double[] atStart = samples.of(startIndex());
    return new StartComparison(
        challenger, atStart, Math.min(challenger.length, atStart.length), commonSeeds);
  }

  @Override
  public void persist(Archive archive) {
    noisy.persist(archive);
    exact.persist(archive);
    samples.persist(archive);
    noiseFree = archive.flag(noiseFree);
  }

  private int challengerIndex() {
    return race().ranking().stream().filter(it -> it != startIndex()).findFirst().orElse(0);
  }

  private int startIndex() {
    int last = race().size() - 1;
    return Arrays.equals(race().point(last), start) ? last : -1;
  }

  private Selection race() {
    return noiseFree ? exact : noisy;
  }
}
