package dev.sluice.engine.ending;

import dev.sluice.engine.space.Space;
import dev.sluice.log.LogRecord;
import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import dev.sluice.study.Budget;
import dev.sluice.study.Outputs;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the engine finds out for itself while the solver searches. One {@link Check} runs at a time,
 * and they fall due by what the solver has been told, never by what has arrived.
 */
public final class Checks implements Persistent {
  final SampledPoints sampled = new SampledPoints();
  final Confirmation confirmation;
  private final TargetCheck target;
  final @Nullable CandidateRace candidates;
  private final ToleranceCheck tolerance;
  private final Outputs outputs;
  private final List<Check> all;
  private long told;
  private int current;

  public Checks(Study study, Space space, Outputs outputs) {
    this.outputs = outputs;
    Problem problem = space.problem();
    confirmation = new Confirmation(problem, outputs, space.start(), sampled);
    target = new TargetCheck(new BoundTest(problem.range(), sampled));
    tolerance = new ToleranceCheck(new BoundTest(problem.range(), sampled), space.start());
    candidates = study.candidates().isEmpty() ? null : new CandidateRace(study, problem);
    // A race on the first objective alone confirms nothing where there are further criteria.
    List<Check> onSearch =
        outputs.furtherCount() == 0
            ? List.of(confirmation, target, tolerance)
            : List.of(target, tolerance);
    all = candidates == null ? onSearch : List.of(candidates);
  }

  /** Takes the study's budget, or a later one, of which this many evaluations are spent. */
  public void plan(Budget budget, long spent) {
    told = spent;
    if (candidates != null) {
      candidates.plan(budget);
      return;
    }
    confirmation.plan(spent, budget.evaluations() == null ? 0 : budget.evaluations());
    target.aimAt(budget.target() == null ? Double.NaN : outputs.signed(budget.target()));
    tolerance.tolerate(budget.tolerance() == null ? Double.NaN : budget.tolerance());
  }

  /** Takes a batch that the solver is told of. */
  public void searched(LogRecord.Asked asked, List<Summary> summaries) {
    sampled.told(asked.points(), summaries);
    for (Summary summary : summaries) {
      told += summary.samples();
    }
  }

  /** The next round of a check, if any is under way or due. */
  public Optional<Batch> ask(long left, Supplier<double[]> guess) {
    for (int tried = 0; tried < all.size() && earlyStop() == null; tried++) {
      Optional<Batch> round = all.get(current).ask(told, left, guess);
      if (round.isPresent()) {
        return round;
      }
      current = (current + 1) % all.size();
    }
    return Optional.empty();
  }

  public void tell(Round round) {
    sampled.checked(round.summaries());
    all.get(current).tell(round);
  }

  /** Takes samples with an error, of which a candidate's first is kept. */
  public void failed(double[] params, LogRecord.Sampled sampled) {
    if (candidates != null) {
      candidates.failed(params, sampled);
    }
  }

  /**
   * The point that is to be recommended whatever the solver says: a candidate, or one at the
   * target.
   */
  public Optional<double[]> winner() {
    return candidates == null ? target.reachedBy() : Optional.of(candidates.leader());
  }

  /** Why the search need not go on, or null. */
  public Result.@Nullable StopReason earlyStop() {
    if (candidates != null) {
      return candidates.stopReason();
    }
    if (target.reachedBy().isPresent()) {
      return Result.StopReason.TARGET;
    }
    return tolerance.isMet() ? Result.StopReason.TOLERANCE : null;
  }

  public boolean isNoiseFree() {
    return sampled.isNoiseFree();
  }

  @Override
  public void persist(Archive archive) {
    sampled.persist(archive);
    all.forEach(check -> check.persist(archive));
    told = archive.whole(told);
    current = archive.whole(current);
  }
}
