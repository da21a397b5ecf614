package dev.sluice.engine.ending;

import dev.sluice.log.LogRecord;
import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.selection.Selection;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.study.Budget;
import dev.sluice.study.CandidatePoint;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The race of a study's candidates, which takes the place of a search. Without two samples for each
 * there is none, and all of them are measured instead.
 */
final class CandidateRace implements Check {
  /** Low, because a study that settles early forgoes what the rest of its budget would add. */
  private static final double ERROR_RATE = 0.01;

  /** Kim and Nelson's guarantee is only approximate with variances that are kept up to date. */
  private static final double ERROR_RATE_WITH_TOLERANCE = 0.03;

  /** The error of a candidate's earliest failure, so that it does not depend on their arrival. */
  private record Failure(long batch, long replicate, String error) {
    static final Failure NONE = new Failure(Long.MAX_VALUE, 0, "");
  }

  private final Problem problem;
  private final List<double[]> points;
  private final List<Failure> failures;
  private double tolerance;
  private Selection selection;
  private boolean over;

  CandidateRace(Study study, Problem problem) {
    this.problem = problem;
    points = study.candidates().stream().map(CandidatePoint::values).toList();
    failures = new ArrayList<>(Collections.nCopies(points.size(), Failure.NONE));
    selection = newSelection();
  }

  /** A race goes on under a later budget. Under a smaller tolerance it begins again. */
  void plan(Budget budget) {
    over = false;
    double given = budget.tolerance() == null ? 0 : budget.tolerance();
    if (given != tolerance) {
      boolean stillHolds = given > tolerance;
      byte[] state = Archive.save(selection);
      tolerance = given;
      selection = newSelection();
      if (stillHolds) {
        Archive.restore(selection, state);
      }
    }
  }

  @Override
  public Optional<Batch> ask(long told, long left, Supplier<double[]> guess) {
    if (!hasBegun() && left >= 2L * points.size()) {
      selection.begin(points, left);
    }
    selection.allow(left);
    Optional<Batch> round = hasBegun() ? selection.ask(left) : Optional.empty();
    over = round.isEmpty();
    return round;
  }

  @Override
  public void tell(Round round) {
    // A round of a race that has since begun again is of no use.
    if (hasBegun()) {
      selection.tell(round.batch(), round.summaries());
    }
  }

  void failed(double[] params, LogRecord.Sampled sampled) {
    for (int point = 0; point < points.size(); point++) {
      Failure known = failures.get(point);
      boolean earlier =
          sampled.batch() < known.batch
              || (sampled.batch() == known.batch && sampled.firstReplicate() < known.replicate);
      if (earlier && Arrays.equals(params, points.get(point))) {
        failures.set(
            point, new Failure(sampled.batch(), sampled.firstReplicate(), sampled.error()));
      }
    }
  }

  /** Empty if the evaluator gave none. */
  String error(int point) {
    return failures.get(point).error;
  }

  boolean hasBegun() {
    return selection.size() > 0;
  }

  Selection selection() {
    return selection;
  }

  double tolerance() {
    return tolerance;
  }

  double[] leader() {
    return points.get(hasBegun() ? selection.winner() : 0);
  }

  /** All candidates in the order of a measurement, which has the start last. */
  List<double[]> startLast() {
    List<double[]> rotated = new ArrayList<>(points);
    Collections.rotate(rotated, -1);
    return rotated;
  }

  Result.@Nullable StopReason stopReason() {
    if (!over) {
      return null;
    }
    if (!hasBegun() || !selection.isSettled()) {
      return Result.StopReason.EVALUATIONS;
    }
    return tolerance > 0 ? Result.StopReason.TOLERANCE : Result.StopReason.CONVERGED;
  }

  @Override
  public void persist(Archive archive) {
    tolerance = archive.number(tolerance);
    if (archive.isRestoring()) {
      selection = newSelection();
    }
    selection.persist(archive);
    over = archive.flag(over);
    archive.each(
        failures,
        () -> Failure.NONE,
        it ->
            new Failure(
                archive.whole(it.batch), archive.whole(it.replicate), archive.text(it.error)));
  }

  private Selection newSelection() {
    return new Selection(
        problem,
        new Selection.Rules(
            tolerance > 0 ? ERROR_RATE_WITH_TOLERANCE : ERROR_RATE, tolerance, false));
  }
}
