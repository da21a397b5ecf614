package dev.sluice.engine.ending;

import dev.sluice.engine.measure.Estimates;
import dev.sluice.engine.measure.Measurement;
import dev.sluice.engine.measure.MeasurementSize;
import dev.sluice.engine.measure.SeenValues;
import dev.sluice.engine.space.Space;
import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.study.Budget;
import dev.sluice.study.Outputs;
import dev.sluice.study.Range;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * How a study ends: the finalists race, and the winner is measured beside the start. This sizes the
 * two and gives their batches. {@link Conclusion} says what they showed.
 */
public final class Ending implements StudyEnding {
  /** A race has about this many rounds, and each lasts as long as a full set of workers does. */
  private static final long ROUNDS_FOR_RACE = 12;

  /** With fewer samples a leg of its own would decide too badly, and the measurement joins in. */
  private static final long SMALLEST_DUEL = 16;

  private static final double LARGEST_DUEL_SHARE = 0.7;

  private enum Stage {
    FINALISTS,
    AGAINST_START,
    DECIDED,

    /** The last measurement only gets more samples. */
    CONTINUING
  }

  /** What is known of the challenger against the start before they are measured. */
  private enum Verdict {
    OPEN,
    BETTER,
    NOT_BETTER
  }

  private final Study study;
  private final Outputs outputs;
  private final double[] start;
  private final Checks checks;
  private final FinalRace race;
  private final StartDuel duel;
  private final Measurement measurement;
  private final Conclusion conclusion;
  private EndingSize size = EndingSize.NONE;

  /** What the race and the measurement may still take. */
  private long left;

  private Stage stage = Stage.DECIDED;
  private Verdict verdict = Verdict.BETTER;

  /** {@code seen} is the objective's. */
  public Ending(Study study, Space space, SeenValues seen, Checks checks, Measurement measurement) {
    this.study = study;
    this.checks = checks;
    this.measurement = measurement;
    outputs = new Outputs(study);
    start = space.start();
    race = new FinalRace(space.problem(), outputs, start);
    duel = new StartDuel(outputs, study.commonSeeds(), study.parallelism());
    conclusion = new Conclusion(study, space, seen, measurement);
  }

  @Override
  public long reserve() {
    return size.total();
  }

  /** Sizes the ending of a study of this many evaluations, by what the checks have found. */
  @Override
  public void plan(Budget budget, long evaluations) {
    StartComparison pilot = checks.confirmation.lastAgainstStart();
    Range range = outputs.range(outputs.objective());
    if (checks.candidates != null) {
      size =
          EndingSize.afterCandidates(evaluations, study.candidates().size(), budget.measurement());
    } else if (budget.measurement() != null) {
      size = EndingSize.given(evaluations, budget.measurement());
    } else if (checks.isNoiseFree()) {
      size = EndingSize.withoutNoise(evaluations, range != null);
    } else if (Double.isFinite(pilot.standardError())) {

      double assumed = checks.sampled.isZeroOrOne() ? 1 : 0;
      size =
          EndingSize.settling(
              evaluations, pilot, range == null ? assumed : range.high() - range.low());
    } else {
      size = EndingSize.blind(evaluations);
    }
  }

  @Override
  public void forgoRaceUnlessRivalled(List<double[]> offered, Budget budget, long evaluations) {
    if (Finalists.of(offered, checks, start).size() < 2) {
      size = size.withoutRace(evaluations, checks.isNoiseFree() || budget.measurement() != null);
    }
  }

  @Override
  public void begin(List<double[]> offered, long evaluations, boolean hurried, boolean searched) {
    left = evaluations;
    if (!searched && !measurement.params().isEmpty()) {
      stage = Stage.CONTINUING;
      return;
    }
    stage = Stage.FINALISTS;
    duel.begin(0);
    Optional<double[]> winner = checks.winner();
    verdict = winner.isPresent() ? Verdict.BETTER : Verdict.OPEN;
    long spare = Math.max(0, evaluations - size.measurement());
    long budget =
        Math.min(
            size.race(),
            Math.max(
                spare,
                Math.min(evaluations / 5, evaluations - 2 * EndingSize.SMALLEST_COMPARISON)));
    race.begin(
        winner.map(List::<double[]>of).orElseGet(() -> Finalists.of(offered, checks, start)),
        hurried && evaluations < ROUNDS_FOR_RACE * study.parallelism() ? 0 : budget,
        checks.isNoiseFree());
  }

  @Override
  public Optional<Batch> nextRound(Budget budget) {
    Optional<Batch> round = stage == Stage.FINALISTS ? race.ask(left) : Optional.empty();
    if (round.isEmpty() && stage == Stage.FINALISTS) {
      beginDuel();
    }
    if (stage == Stage.AGAINST_START) {
      round = isPlain() ? Optional.empty() : duel.ask(race.challenger(), start);
      if (round.isEmpty()) {
        stage = Stage.DECIDED;
        verdict = isPlain() || favoursChallenger(raced()) ? Verdict.BETTER : Verdict.NOT_BETTER;
      }
    }
    if (stage == Stage.DECIDED && budget.measurement() != null && left > budget.measurement()) {
      // The measurement has its given size, and the budget is spent all the same.
      round =
          Optional.of(
              Batch.comparing(List.<double[]>of(race.challenger()), left - budget.measurement()));
    }
    round.ifPresent(it -> left -= it.samples());
    return round;
  }

  @Override
  public void tell(Round round) {
    if (stage == Stage.FINALISTS) {
      race.tell(round);
    } else if (stage == Stage.AGAINST_START) {
      duel.tell(round);
    }
  }

  @Override
  public Optional<Batch> measure() {
    if (stage == Stage.CONTINUING) {
      return measurement.begin(
          measurement.params(),
          left / measurement.params().size(),
          left % measurement.params().size());
    }
    if (checks.candidates != null && !checks.candidates.hasBegun()) {
      List<double[]> all = checks.candidates.startLast();
      return measurement.begin(all, left / all.size(), left % all.size());
    }
    long each = Math.min(left / 2, Math.round(size.startShare() * (double) left));
    if (duel.comparison().pairs() > 0) {
      each = Math.min(each, Math.max(left / 4, left - size.least()));
    }
    return beginMeasurement(
        verdict == Verdict.NOT_BETTER ? start : race.challenger(),
        left < EndingSize.SMALLEST_COMPARISON ? 0 : Math.max(2, each),
        left);
  }

  @Override
  public void abandon() {
    left = 0;
    Optional<Batch> unused = measure();
  }

  @Override
  public Optional<Batch> measureWithoutRace(double[] recommendation, long evaluations) {
    return beginMeasurement(
        recommendation, MeasurementSize.split(evaluations).start(), evaluations);
  }

  /** Call it when the measurement is over. A later search has the answer as its rival. */
  @Override
  public void conclude() {
    checks.confirmation.confirm(measurement.params().get(recommended()));
  }

  @Override
  public Estimates answer() {
    int recommended = recommended();
    Estimates answer = conclusion.measured(recommended);
    if (checks.candidates == null) {
      return answer;
    }
    CandidateRanking ranking = new CandidateRanking(study, checks.candidates);
    return answer.withRanking(
        checks.candidates.hasBegun()
            ? ranking.raced(recommended > 0)
            : ranking.measured(measurement, recommended));
  }

  @Override
  public Estimates unmeasured(double[] guess) {
    Estimates answer = conclusion.unmeasured(guess, false, List.of());
    return checks.candidates == null
        ? answer
        : answer.withRanking(new CandidateRanking(study, checks.candidates).raced(false));
  }

  @Override
  public Estimates confirmed(double[] guess, boolean begun) {
    if (checks.candidates != null) {
      return unmeasured(guess);
    }
    Optional<double[]> confirmed =
        checks.isNoiseFree() ? checks.sampled.lowest() : checks.confirmation.confirmed();
    if (confirmed.isEmpty()) {
      return conclusion.unmeasured(guess, false, List.of(ResultNotes.STOPPED_UNCONFIRMED));
    }
    if (Arrays.equals(confirmed.get(), start)) {
      return conclusion.unmeasured(start, true, List.of(ResultNotes.STOPPED_AT_START));
    }
    boolean raced = begun && race.againstStart().challenger().length > 0;
    return conclusion.unmeasured(
        raced ? race.challenger() : confirmed.get(),
        false,
        List.of(ResultNotes.STOPPED_AT_CONFIRMED));
  }

  @Override
  public void persist(Archive archive) {
    race.persist(archive);
    size = size.persisted(archive);
    left = archive.whole(left);
    duel.persist(archive);
    stage = archive.choice(stage);
    verdict = archive.choice(verdict);
  }

  private void beginDuel() {
    stage = Stage.DECIDED;
    long budget = Math.min((long) (LARGEST_DUEL_SHARE * (double) left), left - size.least());
    if (verdict != Verdict.OPEN
        || checks.isNoiseFree()
        || Arrays.equals(race.challenger(), start)) {
      return;
    }
    if (race.isSettledForStart()) {
      verdict = Verdict.NOT_BETTER;
    } else if (isPlain()) {
      verdict = Verdict.BETTER;
    } else if (budget >= SMALLEST_DUEL) {
      stage = Stage.AGAINST_START;
      duel.begin(budget);
    }
  }

  private StartComparison raced() {
    return race.againstStart().followedBy(duel.comparison());
  }

  /** An earlier answer's lead counts too, unless the challenger itself trails. */
  private boolean isPlain() {
    StartComparison raced = raced();
    return raced.isPlain()
        || (!(raced.gain() < 0)
            && checks.confirmation.lastAgainstStart().followedBy(raced).isPlain());
  }

  private boolean favoursChallenger(StartComparison comparison) {
    return comparison.favoursChallenger(
        checks.sampled.recentMeans(), checks.confirmation.lastAgainstStart().start());
  }

  private Optional<Batch> beginMeasurement(double[] challenger, long each, long total) {
    return Arrays.equals(challenger, start)
        ? measurement.begin(List.<double[]>of(start), 0, total)
        : measurement.begin(List.of(challenger, start), each, total - 2 * each);
  }

  private int recommended() {
    if (checks.candidates != null && !checks.candidates.hasBegun()) {
      return new CandidateRanking(study, checks.candidates).best(measurement);
    }
    if (!study.outputConstraints().isEmpty()) {
      // A cheaper start may have lost by missing a limit.
      return 0;
    }
    return measurement.params().size() == 1 || keepsChallenger() ? 0 : 1;
  }

  private boolean keepsChallenger() {
    Result.Gain gain = measurement.gain(0, 1);
    double[] challenger = Round.costs(measurement.samples(0), outputs);
    double[] atStart = Round.costs(measurement.samples(1), outputs);
    if (atStart.length > 0
        && (StartComparison.failsMore(challenger, atStart)
            || StartComparison.failsMore(atStart, challenger))) {
      return StartComparison.failsMore(atStart, challenger);
    }
    if (gain != null && (gain.shown() || (gain.high() != null && gain.high() < 0))) {
      return gain.shown();
    }
    return verdict == Verdict.BETTER
        || favoursChallenger(
            raced()
                .followedBy(
                    new StartComparison(
                        challenger, atStart, measurement.pairs(0, 1), measurement.drifted())));
  }
}
