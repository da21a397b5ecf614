package dev.sluice.engine;

import dev.sluice.engine.dispatch.EvaluatorStatus;
import dev.sluice.log.LogRecord;
import dev.sluice.protocol.transport.Stall;
import dev.sluice.study.Budget;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A running study at one moment.
 *
 * @param study with its present budget
 * @param result the answer so far
 * @param search where the search stands
 * @param measuring whether the search is over and its answer is being measured
 * @param queued samples that have been asked for and that no evaluator is known to have taken
 * @param inFlight samples that evaluators are known to have taken, and have not answered
 * @param rate recent evaluations per second
 * @param notice what holds the study up or wastes its work, such as a missing evaluator
 * @param lastError what an evaluator last said of a failed evaluation
 * @param stall what holds the study up; {@code notice} is then its text
 * @param evaluators those that name themselves, in a list of bounded length
 */
public record Progress(
    Study study,
    Result result,
    LogRecord.Checkpoint search,
    boolean measuring,
    long queued,
    long inFlight,
    double rate,
    @Nullable String notice,
    @Nullable String lastError,
    @Nullable Stall stall,
    List<EvaluatorStatus> evaluators) {

  /** With no stall and no named evaluator. */
  public Progress(
      Study study,
      Result result,
      LogRecord.Checkpoint search,
      boolean measuring,
      long queued,
      long inFlight,
      double rate,
      @Nullable String notice,
      @Nullable String lastError) {
    this(
        study, result, search, measuring, queued, inFlight, rate, notice, lastError, null,
        List.of());
  }

  /** The same study, held up by this. */
  public Progress stalled(Stall by) {
    return new Progress(
        study,
        result,
        search,
        measuring,
        queued,
        inFlight,
        rate,
        by.text(),
        lastError,
        by,
        evaluators);
  }

  /** The share of the budget that is spent, from 0 to 1, by whichever limit is nearer. */
  public double shareSpent() {
    Budget budget = study.budget();
    double byCount =
        budget.evaluations() == null
            ? 0
            : (double) result.evaluations() / (double) budget.evaluations();
    double byTime =
        budget.time() == null ? 0 : 1e3 * search.seconds() / (double) budget.time().toMillis();
    return Math.min(1, Math.max(byCount, byTime));
  }

  /**
   * How long the rest of the budget will last at the present rate, or infinity if that is unknown.
   */
  public double secondsLeft() {
    Budget budget = study.budget();
    double byCount =
        budget.evaluations() == null || rate <= 0
            ? Double.POSITIVE_INFINITY
            : (double) (budget.evaluations() - result.evaluations()) / rate;
    double byTime =
        budget.time() == null
            ? Double.POSITIVE_INFINITY
            : (double) budget.time().toMillis() / 1e3 - search.seconds();
    return Math.max(0, Math.min(byCount, byTime));
  }
}
