package dev.sluice.engine;

import dev.sluice.log.LogRecord;
import dev.sluice.study.Budget;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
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
    @Nullable String lastError) {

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
