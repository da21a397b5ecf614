package dev.sluice.engine.search;

import static java.util.Objects.requireNonNull;

import dev.sluice.engine.ending.Checks;
import dev.sluice.engine.ending.Ending;
import dev.sluice.engine.ending.Round;
import dev.sluice.engine.ending.StudyEnding;
import dev.sluice.engine.measure.Estimates;
import dev.sluice.engine.measure.Measurement;
import dev.sluice.engine.measure.MeasurementSize;
import dev.sluice.engine.measure.SeenValues;
import dev.sluice.engine.space.Space;
import dev.sluice.engine.warm.EarlierEvaluations;
import dev.sluice.log.LogRecord;
import dev.sluice.log.Restart;
import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverType;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.catalogue.Catalogue;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import dev.sluice.study.Budget;
import dev.sluice.study.Outputs;
import dev.sluice.study.Result;
import dev.sluice.study.Samples;
import dev.sluice.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A study as a pure state machine: it drives the solver in the fixed order, keeps the budget, and
 * passes the work to the {@link Checks} and then to the {@link Ending}. Its state depends only on
 * the records that it is given.
 */
public final class Search implements Persistent {
  /** Fewer samples than there are seeds. A budget of time alone ends here too. */
  private static final long MOST_EVALUATIONS = 2_000_000_000L;

  private enum Phase {
    SEARCHING,
    MEASURING,
    DONE
  }

  private final Study study;
  private final Space space;
  private final Solver solver;
  private final Workload workload;
  private final Outputs outputs;
  private final List<SeenValues> seen;
  private final Measurement measurement;
  private final Checks checks;
  private final StudyEnding ending;
  private final List<LogRecord.Asked> newlyAsked = new ArrayList<>();
  private final OpenBatch.CostReader toCost = this::cost;
  private Budget budget;
  private Phase phase = Phase.SEARCHING;
  private Result.StopReason stopReason = Result.StopReason.EVALUATIONS;
  private long committed;
  private boolean reserveSettled;
  private long reserve;
  private boolean extendedMeanwhile;

  /** False only while the records of release 0.1 are replayed. */
  private boolean races;

  private boolean searchedSinceMeasuring;

  /** Throws the optimizer's exceptions if the solver or its options do not suit the study. */
  public Search(Study study) {
    this(study, null, true);
  }

  public Search(Study study, @Nullable Restart restart, boolean races) {
    this.races = races;
    this.study = study;
    space = new Space(study);
    outputs = new Outputs(study);
    seen = Stream.generate(SeenValues::new).limit(outputs.width()).toList();
    budget = study.budget();
    Problem problem = EarlierEvaluations.problem(study, space, restart);
    committed = restart == null ? 0 : restart.evaluations();
    boolean searches = study.candidates().isEmpty();
    SolverType type =
        searches
            ? Catalogue.suiting(study.solver().name(), SolverNeeds.of(study))
            : Catalogue.named(study.solver().name());
    solver =
        problem.dimension() == 0 || !searches
            ? new NothingToSearch()
            : type.create(problem, study.solver().options());
    workload =
        new Workload(
            study,
            space,
            restart == null ? 0 : restart.nextBatch(),
            Math.max(
                study.warmStart().numbers().firstSeed(), restart == null ? 0 : restart.nextSeed()));
    measurement = new Measurement(study, space, seen);
    checks = new Checks(study, space, outputs);
    ending = StudyEnding.of(study, space, seen.get(outputs.objective()), checks, measurement);
    reopen();
  }

  /** Throws the optimizer's exceptions if the solver or its options do not suit the study. */
  public static void validate(Study study) {
    Search unused = new Search(study);
  }

  /** Goes as far as the recorded samples allow, and returns the batches that this opened. */
  public List<LogRecord.Asked> advance() {
    while (phase != Phase.DONE && (phase == Phase.SEARCHING ? search() : end())) {}
    List<LogRecord.Asked> asked = List.copyOf(newlyAsked);
    newlyAsked.clear();
    return asked;
  }

  /** Takes samples or a decision, and returns the batches that this opened. */
  public List<LogRecord.Asked> apply(LogRecord record) {
    if (record instanceof LogRecord.Sampled sampled) {
      OpenBatch batch = workload.record(sampled);
      if (batch.purpose() == Purpose.SEARCH) {
        batch.fold(toCost);
      } else if (!sampled.error().isEmpty()) {
        checks.failed(batch.asked().points().get(sampled.point()).params(), sampled);
      }
      if (batch.missing() > 0) {
        return List.of();
      }
    } else if (record instanceof LogRecord.BudgetChanged changed) {
      budget = changed.budget();
      extendedMeanwhile = phase == Phase.MEASURING;
      if (!extendedMeanwhile) {
        reopen();
      }
    } else if (record instanceof LogRecord.RaceAdopted) {
      races = true;
      searchedSinceMeasuring = phase == Phase.SEARCHING;
      if (phase == Phase.SEARCHING) {
        reopen();
      }
    } else if (record instanceof LogRecord.SearchTimedOut timedOut && phase == Phase.SEARCHING) {
      long affordable = timedOut.affordableSamples();
      plan(committed - workload.missing() + affordable);
      beginEnding(Result.StopReason.TIME, Math.min(affordable, reserve));
    } else if (record instanceof LogRecord.MeasurementTimedOut && phase == Phase.MEASURING) {
      stopReason = Result.StopReason.TIME;
      finish(requireNonNull(workload.ending()));
    } else {
      return List.of();
    }
    return advance();
  }

  public Workload workload() {
    return workload;
  }

  Solver solver() {
    return solver;
  }

  public Space space() {
    return space;
  }

  public Outputs outputs() {
    return outputs;
  }

  /** Whether the final race or the measurement is under way. */
  public boolean isMeasuring() {
    return phase == Phase.MEASURING;
  }

  /** Why the study is over, or null while it is not. */
  public Result.@Nullable StopReason stopReason() {
    return phase == Phase.DONE ? stopReason : null;
  }

  /** The parameters' elements at the solver's best guess. */
  public double[] recommendation() {
    return checks.winner().orElseGet(() -> space.values(solver.recommendation()));
  }

  public List<String> solverNotes() {
    return solver.notes();
  }

  public Insight insight() {
    return solver.insight();
  }

  /** The recommendation, with its fresh figures once the study is over. */
  public Estimates answer() {
    return phase == Phase.DONE ? ending.answer() : ending.unmeasured(recommendation());
  }

  /** What a study gives if it is stopped now. */
  public Estimates confirmedAnswer() {
    return phase == Phase.DONE
        ? ending.answer()
        : ending.confirmed(recommendation(), isMeasuring());
  }

  @Override
  public void persist(Archive archive) {
    phase = archive.choice(phase);
    stopReason = archive.choice(stopReason);
    committed = archive.whole(committed);
    reserveSettled = archive.flag(reserveSettled);
    reserve = archive.whole(reserve);
    extendedMeanwhile = archive.flag(extendedMeanwhile);
    workload.persist(archive);
    seen.forEach(values -> values.persist(archive));
    measurement.persist(archive);
    solver.persist(archive);
    races = archive.hasVersion(2) && archive.flag(races);
    if (races) {
      searchedSinceMeasuring = archive.flag(searchedSinceMeasuring);
      checks.persist(archive);
      ending.persist(archive);
    }
  }

  /** One round of asking and telling. Returns false when it must wait for samples. */
  private boolean search() {
    OpenBatch check = workload.check();
    if (check != null) {
      if (check.missing() > 0) {
        return false;
      }
      checks.tell(closeRound(check));
      searchedSinceMeasuring |= !study.candidates().isEmpty() || checks.earlyStop() != null;
      plan(cap());
    }
    Optional<Batch> round = races ? checks.ask(left(), this::recommendation) : Optional.empty();
    if (round.isPresent()) {
      open(round.get(), Purpose.CHECK);
      return true;
    }
    Result.StopReason early = checks.earlyStop();
    if (early == null) {
      askSolver();
    }
    OpenBatch oldest = workload.oldest();
    if (oldest != null) {
      return oldest.missing() == 0 && tellSolver(oldest);
    }
    if (early == Result.StopReason.EVALUATIONS
        || (reserveSettled && early == null && !solver.converged())) {
      beginEnding(Result.StopReason.EVALUATIONS, Math.max(reserve, MeasurementSize.MOST));
    } else if (early != null || solver.converged()) {
      plan(Math.min(cap(), 2 * committed + 100));
      beginEnding(early == null ? Result.StopReason.CONVERGED : early, reserve);
    } else {
      // What the ending turns out not to need goes to the search.
      plan(cap());
      if (races) {
        ending.forgoRaceUnlessRivalled(offered(), budget, cap());
        reserve = ending.reserve();
      }
      reserveSettled = true;
    }
    return true;
  }

  private void askSolver() {
    while (left() > 0 && !solver.converged()) {
      Optional<Batch> batch = solver.ask(left());
      if (batch.isEmpty()) {
        break;
      }
      if (batch.get().samples() > left()) {
        throw new IllegalStateException(
            study.solver().name() + " asked for more than the budget has left");
      }
      open(batch.get(), Purpose.SEARCH);
    }
  }

  private boolean tellSolver(OpenBatch batch) {
    workload.close(batch);
    List<Summary> summaries = batch.summaries();
    seen.get(outputs.objective()).told(summaries);
    for (int index = 0; index < outputs.furtherCount(); index++) {
      for (Summary summary : summaries) {
        seen.get(outputs.furtherOutput(index)).told(summary.criterion(1 + index));
      }
    }
    solver.tell(batch.batch(), summaries);
    if (races) {
      searchedSinceMeasuring = true;
      boolean wasNoiseFree = checks.isNoiseFree();
      checks.searched(batch.asked(), summaries);
      if (wasNoiseFree != checks.isNoiseFree()) {
        plan(cap());
      }
    }
    return true;
  }

  /** One step of the race or the measurement. Returns false when it must wait for samples. */
  private boolean end() {
    OpenBatch batch = requireNonNull(workload.ending());
    if (batch.missing() > 0) {
      return false;
    }
    if (batch.purpose() == Purpose.RACE) {
      ending.tell(closeRound(batch));
      continueEnding();
    } else {
      finish(batch);
    }
    return true;
  }

  private void beginEnding(Result.StopReason reason, long wanted) {
    stopReason = reason;
    phase = Phase.MEASURING;
    long evaluations = Math.max(0, Math.min(wanted, cap() - committed));
    if (races) {
      ending.begin(
          offered(), evaluations, reason == Result.StopReason.TIME, searchedSinceMeasuring);
      searchedSinceMeasuring = false;
      continueEnding();
    } else {
      measure(ending.measureWithoutRace(recommendation(), evaluations));
    }
  }

  private void continueEnding() {
    ending
        .nextRound(budget)
        .ifPresentOrElse(round -> open(round, Purpose.RACE), () -> measure(ending.measure()));
  }

  private void measure(Optional<Batch> batch) {
    batch.ifPresentOrElse(it -> open(it, Purpose.MEASUREMENT), this::conclude);
  }

  /** Ends with what this batch has, which the clock may have cut short. */
  private void finish(OpenBatch batch) {
    if (batch.purpose() == Purpose.MEASUREMENT) {
      measurement.add(batch.samples());
    } else {
      ending.abandon();
    }
    workload.close(batch);
    conclude();
  }

  private void conclude() {
    phase = Phase.DONE;
    if (races) {
      ending.conclude();
    }
    if (extendedMeanwhile) {
      reopen();
    }
  }

  private void reopen() {
    phase = Phase.SEARCHING;
    extendedMeanwhile = false;
    reserveSettled = false;
    reserve = ReleasedReserve.beforeSearch(cap());
    if (races) {
      checks.plan(budget, committed);
      plan(cap());
    }
  }

  /** Sizes the ending for a study of this many evaluations. */
  private void plan(long evaluations) {
    if (races) {
      ending.plan(budget, evaluations);
      reserve = ending.reserve();
    } else {
      reserve =
          ReleasedReserve.afterSearch(
              evaluations, outputs, solver.insight(), seen.get(outputs.objective()));
    }
  }

  private void open(Batch batch, Purpose purpose) {
    committed += batch.samples();
    newlyAsked.add(workload.open(batch, purpose));
  }

  private Round closeRound(OpenBatch batch) {
    List<Samples> samples = batch.samples();
    batch.fold(toCost);
    workload.close(batch);
    return new Round(batch.batch(), batch.summaries(), samples);
  }

  /** The solver's recommendation, and then its alternatives or its front. */
  private List<double[]> offered() {
    return Stream.concat(
            Stream.of(recommendation()),
            (outputs.objectiveCount() > 1 ? solver.front() : solver.alternatives())
                .stream().map(space::values))
        .toList();
  }

  private double cost(double[] cells, int first) {
    double cost = Double.NaN;
    for (int output = 0; output < seen.size(); output++) {
      double counted = outputs.counted(output, cells[first + output]);
      seen.get(output).saw(counted);
      cost = output == outputs.objective() ? outputs.signed(counted) : cost;
    }
    return cost;
  }

  private long cap() {
    return budget.evaluations() == null ? MOST_EVALUATIONS : budget.evaluations();
  }

  private long left() {
    boolean farFromAnyCap = budget.evaluations() == null && committed < MOST_EVALUATIONS / 2;
    return (farFromAnyCap ? Solver.UNLIMITED : cap()) - reserve - committed;
  }
}
