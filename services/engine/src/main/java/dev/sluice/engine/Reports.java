package dev.sluice.engine;

import dev.sluice.engine.measure.Estimates;
import dev.sluice.engine.search.Search;
import dev.sluice.engine.space.Space;
import dev.sluice.engine.warm.EarlierEvaluations;
import dev.sluice.log.LogRecord;
import dev.sluice.log.Restart;
import dev.sluice.log.RunSummary;
import dev.sluice.optimizer.Insight;
import dev.sluice.study.Result;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts a search's state into the records that people see. */
final class Reports {
  static final String SIMULATOR_CHANGED =
      "The simulator changed during this run, so old and new values were mixed. For an answer that"
          + " rests on the new one, start a new run with this one as its warm start (--from DIR).";

  private Reports() {}

  static LogRecord.Checkpoint checkpoint(LoggedSearch logged, long resent, double seconds) {
    Search search = logged.search();
    Insight it = search.insight();
    return new LogRecord.Checkpoint(
        logged.summary().evaluations(),
        logged.summary().failed(),
        resent,
        seconds,
        search.recommendation(),
        search.outputs().signed(it.estimate()),
        it.uncertainty(),
        it.noise(),
        it.stepSize(),
        it.replicates(),
        it.bernsteinStops(),
        it.eliminations(),
        members(it));
  }

  /** The result so far, or the last one if there is a reason to stop. */
  static Result result(
      LoggedSearch logged,
      long resent,
      Result.@Nullable StopReason reason,
      @Nullable String error) {
    RunSummary summary = logged.summary();
    Estimates answer =
        reason == Result.StopReason.USER
            ? logged.search().confirmedAnswer()
            : logged.search().answer();
    Insight insight = logged.search().insight();
    List<String> notes = new ArrayList<>(error != null ? List.of() : answer.notes());
    if (error == null) {
      notes.addAll(logged.search().solverNotes());
    }
    notes.addAll(EarlierEvaluations.notes(logged.study()));
    if (summary.versions().size() > 1) {
      notes.add(SIMULATOR_CHANGED);
    }
    Restart restart = summary.restart();
    if (restart != null) {
      notes.add(
          "The solver could not continue the recorded run exactly. It went on from the recommendation recorded after "
              + restart.evaluations()
              + " evaluations.");
    }
    return new Result(
        Result.VERSION,
        logged.study().name(),
        error == null ? state(reason) : Result.State.FAILED,
        reason,
        logged.study().solver().name(),
        summary.evaluations(),
        summary.failed(),
        resent,
        answer.recommendation(),
        answer.start(),
        answer.gain(),
        answer.keptStart(),
        answer.ranking(),
        answer.front(),
        members(insight),
        region(insight.remainingBox(), logged.search().space()),
        notes,
        error);
  }

  private static Result.State state(Result.@Nullable StopReason reason) {
    if (reason == null) {
      return Result.State.RUNNING;
    }
    return switch (reason) {
      case USER -> Result.State.STOPPED;
      case ERROR -> Result.State.FAILED;
      case EVALUATIONS, TIME, CONVERGED, TARGET, TOLERANCE -> Result.State.FINISHED;
    };
  }

  private static List<Result.Member> members(Insight insight) {
    return insight.members().stream()
        .map(it -> new Result.Member(it.name(), it.evaluations(), it.leading()))
        .toList();
  }

  private static Result.@Nullable Region region(Insight.@Nullable Region box, Space space) {
    return box == null
        ? null
        : new Result.Region(
            space.params(space.values(box.lower())).toMap(),
            space.params(space.values(box.upper())).toMap());
  }
}
