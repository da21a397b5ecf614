package dev.sluice.engine.ending;

import dev.sluice.engine.measure.Estimates;
import dev.sluice.engine.measure.Measurement;
import dev.sluice.engine.measure.MeasurementSize;
import dev.sluice.engine.space.Space;
import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.selection.Selection;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.study.Budget;
import dev.sluice.study.OutputConstraint;
import dev.sluice.study.Outputs;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * How a study with limits on outputs ends. The finalists race for the best that is feasible with
 * good confidence, and the winner's verdicts come from the measurement.
 */
final class ConstrainedEnding implements StudyEnding {
  /** A verdict needs more samples than a gain does, since the answer lies near its limit. */
  private static final double MEASUREMENT_SHARE = 0.15;

  private static final long MOST_MEASURED = 20_000;
  private static final double START_SHARE = 0.125;
  private static final int MEASURED_PER_RACED = 5;
  private static final int MOST_FINALISTS = 5;
  private static final int FEWEST_RACED_EACH = 4;

  private final List<OutputConstraint> constraints;
  private final Outputs outputs;
  private final Space space;
  private final Checks checks;
  private final Measurement measurement;
  private final Selection race;
  private long raced;
  private long measured;
  private long left;

  ConstrainedEnding(Study study, Space space, Checks checks, Measurement measurement) {
    this.space = space;
    this.checks = checks;
    this.measurement = measurement;
    constraints = study.outputConstraints();
    outputs = new Outputs(study);
    race = new Selection(space.problem(), Selection.Rules.FAVOURING_FIRST);
    race.begin(List.<double[]>of(space.start()), 0);
  }

  @Override
  public long reserve() {
    return raced + measured;
  }

  @Override
  public void plan(Budget budget, long evaluations) {
    long share = Math.min(MOST_MEASURED, (long) (MEASUREMENT_SHARE * (double) evaluations));
    long usual =
        Math.min(
            Math.max(share, MeasurementSize.full(evaluations).total()),
            Math.max(2, evaluations / 2));
    measured = Objects.requireNonNullElse(budget.measurement(), usual);
    raced = Math.min(usual, evaluations - measured) / MEASURED_PER_RACED;
    raced = raced < 2 * FEWEST_RACED_EACH ? 0 : raced;
  }

  @Override
  public void forgoRaceUnlessRivalled(List<double[]> offered, Budget budget, long evaluations) {
    raced = DistinctPoints.of(offered).size() < 2 ? 0 : raced;
  }

  @Override
  public void begin(List<double[]> offered, long evaluations, boolean hurried, boolean searched) {
    left = evaluations;
    if (!searched && !measurement.params().isEmpty()) {
      race.begin(measurement.params().subList(0, 1), 0);
      return;
    }
    List<double[]> finalists =
        checks.winner().map(List::<double[]>of).orElseGet(() -> DistinctPoints.of(offered));
    long budget = hurried ? 0 : Math.min(raced, Math.max(0, evaluations - measured));
    long places = Math.max(1, Math.min(MOST_FINALISTS, budget / FEWEST_RACED_EACH));
    race.begin(finalists.stream().limit(places).toList(), budget);
  }

  @Override
  public Optional<Batch> nextRound(Budget budget) {
    Optional<Batch> round = race.ask(left);
    if (round.isEmpty() && budget.measurement() != null && left > budget.measurement()) {
      // The measurement has its given size, and the budget is spent all the same.
      round =
          Optional.of(Batch.comparing(List.<double[]>of(winner()), left - budget.measurement()));
      race.begin(List.<double[]>of(winner()), 0);
    }
    round.ifPresent(it -> left -= it.samples());
    return round;
  }

  @Override
  public void tell(Round round) {
    if (race.size() > 1) {
      race.tell(round.batch(), round.summaries());
    }
  }

  @Override
  public Optional<Batch> measure() {
    if (Arrays.equals(winner(), space.start())) {
      return measurement.begin(List.<double[]>of(winner()), 0, left);
    }
    long each =
        left < EndingSize.SMALLEST_COMPARISON
            ? 0
            : Math.max(2, (long) (START_SHARE * (double) left));
    return measurement.begin(List.of(winner(), space.start()), each, left - 2 * each);
  }

  @Override
  public void abandon() {
    left = 0;
    Optional<Batch> unused = measure();
  }

  @Override
  public Estimates answer() {
    int startIndex = measurement.params().size() - 1;
    Result.Point start = measurement.point(startIndex);
    int recommended = startIndex == 0 || prefersStart(start) ? startIndex : 0;
    Result.Point found = measurement.point(recommended);
    Result.Gain gain = measurement.gain(recommended, startIndex);
    List<String> notes = new ArrayList<>(LimitNotes.of(constraints, found));
    if (recommended == startIndex && start.worstVerdict() != Result.Feasibility.BROKEN) {
      notes.add("The start is kept: no feasible point was found to be better.");
    }
    if (found.samples() + found.failed() == 0) {
      notes.add(ResultNotes.UNMEASURED);
    }
    notes.addAll(ResultNotes.gaps(found, measurement.samples(recommended)));
    if (measurement.drifted()) {
      notes.add(ResultNotes.DRIFT);
    }
    if (recommended != startIndex && start.worstVerdict() == Result.Feasibility.BROKEN) {
      notes.add(LimitNotes.startBreaks(start));
    } else if (gain == null || !gain.shown()) {
      notes.add(ResultNotes.NO_GAIN);
    }
    return new Estimates(found, start, gain, recommended == startIndex, List.of(), notes);
  }

  @Override
  public Estimates unmeasured(double[] guess) {
    return Conclusion.unmeasured(space, outputs, guess, false, List.of());
  }

  @Override
  public Estimates confirmed(double[] guess, boolean begun) {
    return Conclusion.unmeasured(
        space, outputs, begun ? winner() : guess, false, List.of(LimitNotes.STOPPED));
  }

  @Override
  public void persist(Archive archive) {
    race.persist(archive);
    raced = archive.whole(raced);
    measured = archive.whole(measured);
    left = archive.whole(left);
  }

  private double[] winner() {
    return race.point(race.winner());
  }

  /** Never a start whose means miss a limit, however cheap it is. */
  private boolean prefersStart(Result.Point start) {
    for (OutputConstraint each : constraints) {
      Double mean = Objects.requireNonNull(start.outputs().get(each.output())).mean();
      if (mean == null || each.excess(mean) > 0) {
        return false;
      }
    }
    Result.Feasibility rival = measurement.point(0).worstVerdict();
    Result.Gain gain = measurement.gain(0, 1);
    return rival == Result.Feasibility.BROKEN
        || StartComparison.failsMore(
            Round.costs(measurement.samples(0), outputs),
            Round.costs(measurement.samples(1), outputs))
        || (start.worstVerdict().compareTo(rival) <= 0
            && gain != null
            && gain.mean() <= 0
            && (start.worstVerdict() == Result.Feasibility.HOLDS
                || (gain.high() != null && gain.high() < 0)));
  }
}
