package dev.sluice.engine.search;

import static java.util.Objects.requireNonNull;

import dev.sluice.engine.measure.Estimates;
import dev.sluice.engine.measure.Measurement;
import dev.sluice.engine.measure.MeasurementSize;
import dev.sluice.engine.measure.SeenValues;
import dev.sluice.engine.space.Space;
import dev.sluice.log.LogRecord;
import dev.sluice.log.Restart;
import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverType;
import dev.sluice.optimizer.catalogue.Catalogue;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import dev.sluice.study.Budget;
import dev.sluice.study.Outputs;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A study as a pure state machine: it drives the solver in the fixed order, keeps the budget, and
 * ends with the fresh measurement. Its state depends only on the records that it is given.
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
  private final List<LogRecord.Asked> newlyAsked = new ArrayList<>();
  private final OpenBatch.CostReader toCost = this::cost;
  private Budget budget;
  private Phase phase = Phase.SEARCHING;
  private Result.StopReason stopReason = Result.StopReason.EVALUATIONS;
  private long committed;
  private boolean reserveSettled;
  private long reserve;
  private boolean extendedMeanwhile;

  /** Throws the optimizer's exceptions if the solver or its options do not suit the study. */
  public Search(Study study, @Nullable Restart restart) {
    this.study = study;
    space = new Space(study);
    outputs = new Outputs(study);
    seen = Stream.generate(SeenValues::new).limit(outputs.width()).toList();
    budget = study.budget();
    Problem problem = space.problem();
    if (restart != null) {
      problem =
          problem
              .withBox(problem.box().startingAt(space.coordinates(restart.params())))
              .withSeed(study.seed() + restart.nextBatch());
      committed = restart.evaluations();
    }
    SolverType type = Catalogue.suiting(study.solver().name(), SolverNeeds.of(study));
    solver =
        problem.dimension() == 0
            ? new NothingToSearch()
            : type.create(problem, study.solver().options());
    workload =
        new Workload(
            study,
            space,
            restart == null ? 0 : restart.nextBatch(),
            restart == null ? 0 : restart.nextSeed());
    measurement = new Measurement(study, space, seen);
    reserve = MeasurementSize.full(cap()).total();
  }

  /** Throws the optimizer's exceptions if the solver or its options do not suit the study. */
  public static void validate(Study study) {
    Search unused = new Search(study, null);
  }

  /** Goes as far as the recorded samples allow, and returns the batches that this opened. */
  public List<LogRecord.Asked> advance() {
    while (phase != Phase.DONE && (phase == Phase.SEARCHING ? search() : measure())) {}
    List<LogRecord.Asked> asked = List.copyOf(newlyAsked);
    newlyAsked.clear();
    return asked;
  }

  /** Takes samples or a decision, and returns the batches that this opened. */
  public List<LogRecord.Asked> apply(LogRecord record) {
    if (record instanceof LogRecord.Sampled sampled) {
      OpenBatch batch = workload.record(sampled);
      if (!batch.asked().measurement()) {
        batch.fold(toCost);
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
    } else if (record instanceof LogRecord.SearchTimedOut timedOut && phase == Phase.SEARCHING) {
      long wanted =
          settledSize(committed - workload.missing() + timedOut.affordableSamples()).total();
      beginMeasuring(Result.StopReason.TIME, Math.min(timedOut.affordableSamples(), wanted));
    } else if (record instanceof LogRecord.MeasurementTimedOut && phase == Phase.MEASURING) {
      stopReason = Result.StopReason.TIME;
      endMeasuring();
    } else {
      return List.of();
    }
    return advance();
  }

  public Workload workload() {
    return workload;
  }

  public Space space() {
    return space;
  }

  public Outputs outputs() {
    return outputs;
  }

  public boolean isMeasuring() {
    return phase == Phase.MEASURING;
  }

  /** Why the study is over, or null while it is not. */
  public Result.@Nullable StopReason stopReason() {
    return phase == Phase.DONE ? stopReason : null;
  }

  /** The parameters' elements at the solver's best guess. */
  public double[] recommendation() {
    return space.values(solver.recommendation());
  }

  public List<String> solverNotes() {
    return solver.notes();
  }

  public Insight insight() {
    return solver.insight();
  }

  /** The recommendation, with its fresh figures once the study is over. */
  public Estimates answer() {
    return phase == Phase.DONE
        ? measurement.answer(solver.insight().noise())
        : measurement.unmeasured(recommendation());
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
  }

  /** One round of asking and telling. Returns false when it must wait for samples. */
  private boolean search() {
    while (left() > 0 && !solver.converged()) {
      Optional<Batch> batch = solver.ask(left());
      if (batch.isEmpty()) {
        break;
      }
      if (batch.get().samples() > left()) {
        throw new IllegalStateException(
            study.solver().name() + " asked for more than the budget has left");
      }
      open(batch.get(), false);
    }
    OpenBatch oldest = workload.oldest();
    if (oldest != null) {
      if (oldest.missing() > 0) {
        return false;
      }
      workload.close(oldest);
      seen.get(outputs.objective()).told(oldest.summaries());
      solver.tell(oldest.batch(), oldest.summaries());
    } else if (solver.converged()) {
      beginMeasuring(
          Result.StopReason.CONVERGED, settledSize(Math.min(cap(), 2 * committed + 100)).total());
    } else if (reserveSettled) {
      beginMeasuring(Result.StopReason.EVALUATIONS, MeasurementSize.MOST);
    } else {
      // Only now is the noise at the answer known. Where it is small, the search gets more.
      reserveSettled = true;
      reserve = settledSize(cap()).total();
    }
    return true;
  }

  private boolean measure() {
    if (workload.missing() > 0) {
      return false;
    }
    endMeasuring();
    return true;
  }

  private void beginMeasuring(Result.StopReason reason, long wanted) {
    stopReason = reason;
    Optional<Batch> batch =
        measurement.begin(solver.recommendation(), Math.min(wanted, cap() - committed));
    batch.ifPresent(it -> open(it, true));
    phase = batch.isPresent() ? Phase.MEASURING : Phase.DONE;
  }

  private void endMeasuring() {
    OpenBatch batch = requireNonNull(workload.measurement());
    measurement.add(
        IntStream.range(0, batch.batch().probes().size()).mapToObj(batch::samples).toList());
    workload.close(batch);
    phase = Phase.DONE;
    if (extendedMeanwhile) {
      reopen();
    }
  }

  private void reopen() {
    phase = Phase.SEARCHING;
    extendedMeanwhile = false;
    reserveSettled = false;
    reserve = MeasurementSize.full(cap()).total();
  }

  private void open(Batch batch, boolean isMeasurement) {
    committed += batch.samples();
    newlyAsked.add(workload.open(batch, isMeasurement));
  }

  private MeasurementSize settledSize(long evaluations) {
    Insight insight = solver.insight();
    return outputs.range(outputs.objective()) != null
        ? MeasurementSize.full(evaluations)
        : MeasurementSize.forNoise(
            evaluations,
            insight.noise(),
            seen.get(outputs.objective()).firstMean() - insight.estimate());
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
