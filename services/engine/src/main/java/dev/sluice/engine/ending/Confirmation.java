package dev.sluice.engine.ending;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.ValueRange;
import dev.sluice.optimizer.selection.Selection;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.study.Outputs;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Races the solver's recommendation against the best point so far, each time the evaluations have
 * doubled. That gives a stopped study a confirmed answer. Once, at 60% of the budget, the rival is
 * the start, which tells how many samples the measurement will need.
 */
final class Confirmation implements Check {
  private static final long FIRST_DUE = 500;
  private static final long SMALLEST_PILOTED_BUDGET = 300;
  private static final double PILOT_AT = 0.6;
  private static final double PILOT_SHARE = 0.025;
  private static final double SHARE = 0.005;
  private static final long FEWEST = 8;
  private static final long MOST = 2000;

  private final Outputs outputs;
  private final boolean commonSeeds;
  private final double[] start;
  private final SampledPoints sampled;
  private final Selection againstStart;
  private final Selection againstConfirmed;
  private final RaceSamples samples = new RaceSamples();
  private long due = FIRST_DUE;
  private long pilotDue = Long.MAX_VALUE;
  private long cap;
  private boolean running;
  private boolean rivalIsStart;

  /** Empty while there is none. It is the start once that has been shown to be better. */
  private double[] confirmed = {};

  Confirmation(Problem problem, Outputs outputs, double[] start, SampledPoints sampled) {
    this.outputs = outputs;
    this.start = start;
    this.sampled = sampled;
    commonSeeds = problem.commonSeeds();
    // Bernstein's bound needs hundreds of samples even for a plain winner.
    Problem unranged =
        new Problem(
            problem.box(),
            problem.seed(),
            problem.parallelism(),
            commonSeeds,
            ValueRange.UNDECLARED);
    againstStart = new Selection(unranged, Selection.Rules.EVEN);
    againstConfirmed = new Selection(unranged, Selection.Rules.FAVOURING_FIRST);
  }

  /** Places the race against the start within what is left of this many evaluations. */
  void plan(long told, long evaluations) {
    cap = evaluations;
    pilotDue =
        evaluations - told < SMALLEST_PILOTED_BUDGET
            ? Long.MAX_VALUE
            : told + (long) (PILOT_AT * (double) (evaluations - told));
  }

  @Override
  public Optional<Batch> ask(long told, long left, Supplier<double[]> guess) {
    if (!running && told >= Math.min(due, pilotDue)) {
      begin(told, guess.get());
    }
    if (!running) {
      return Optional.empty();
    }
    race().limit(left);
    Optional<Batch> round = race().ask(left);
    if (round.isEmpty()) {
      conclude();
    }
    return round;
  }

  @Override
  public void tell(Round round) {
    if (rivalIsStart) {
      samples.add(race().remaining(), round, outputs);
    }
    race().tell(round.batch(), round.summaries());
  }

  Optional<double[]> confirmed() {
    return confirmed.length == 0 ? Optional.empty() : Optional.of(confirmed);
  }

  void confirm(double[] params) {
    confirmed = params;
  }

  /** The last race against the start. It has no samples before the first. */
  StartComparison lastAgainstStart() {
    return new StartComparison(samples.of(0), samples.of(1), samples.of(1).length, commonSeeds);
  }

  @Override
  public void persist(Archive archive) {
    againstStart.persist(archive);
    againstConfirmed.persist(archive);
    samples.persist(archive);
    due = archive.whole(due);
    pilotDue = archive.whole(pilotDue);
    cap = archive.whole(cap);
    running = archive.flag(running);
    rivalIsStart = archive.flag(rivalIsStart);
    confirmed = archive.vector(confirmed);
  }

  private void begin(long told, double[] guess) {
    boolean pilot = told >= pilotDue;
    boolean pilotIsNear = !pilot && 3 * told > 2 * (double) pilotDue;
    pilotDue = pilot ? Long.MAX_VALUE : pilotDue;
    due = Math.max(FIRST_DUE, 2 * told);
    rivalIsStart = pilot || confirmed.length == 0 || Arrays.equals(confirmed, start);
    double[] rival = rivalIsStart ? start : confirmed;
    running = !pilotIsNear && !sampled.isNoiseFree() && !Arrays.equals(guess, rival);
    if (running) {
      double budget = pilot ? PILOT_SHARE * (double) cap : SHARE * (double) told;
      race().begin(List.of(guess, rival), Math.min(MOST, Math.max(FEWEST, (long) budget)));
      if (rivalIsStart) {
        samples.reset(2);
      }
    }
  }

  private void conclude() {
    running = false;
    Selection race = race();
    if (race.summary(0).samples() == 0) {
      return;
    }
    boolean decided =
        !rivalIsStart
            || (race.winner() == 0
                ? lastAgainstStart().favoursChallenger(new double[0], new double[0])
                : race.isSettled() && confirmed.length == 0);
    confirmed = decided ? race.point(race.winner()) : confirmed;
  }

  private Selection race() {
    return rivalIsStart ? againstStart : againstConfirmed;
  }
}
