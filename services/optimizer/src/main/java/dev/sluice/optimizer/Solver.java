package dev.sluice.optimizer;

import dev.sluice.optimizer.state.Persistent;
import java.util.List;
import java.util.Optional;

/**
 * A minimizer as a pure state machine: no I/O, clock or thread, and randomness only from {@link
 * Problem#seed()}.
 *
 * <p>The order of calls is fixed: ask until there is nothing, tell the oldest open batch, repeat.
 * The search is over when there is nothing to ask and no batch is open.
 */
public interface Solver extends Persistent {

  /**
   * The next batch, or nothing while the solver must wait or cannot use what is left. An empty
   * answer changes no state.
   *
   * @param evaluationsLeft the most samples that this and later batches may hold. It can grow when
   *     a study is extended, and is {@link #UNLIMITED} or near it under a time budget alone.
   */
  Optional<Batch> ask(long evaluationsLeft);

  /** Takes the oldest open batch's summaries, one for each of its probes, in order. */
  void tell(Batch batch, List<Summary> summaries);

  /** The best guess so far: finite, within the bounds, and available at any time. */
  double[] recommendation();

  /** A few other points that may be better than the recommendation, the likeliest first. */
  default List<double[]> alternatives() {
    return List.of();
  }

  /** With several objectives, the trade-offs that it found, the recommendation among them. */
  default List<double[]> front() {
    return List.of(recommendation());
  }

  /** For each limit, the cost that one more unit of excess would save. Empty if it cannot tell. */
  default double[] prices() {
    return new double[0];
  }

  /** Sentences for the result, on what the solver chose or noticed. */
  default List<String> notes() {
    return List.of();
  }

  /** What the solver knows about its own search. Reading it changes no state. */
  Insight insight();

  /** Whether more budget would be of no use, which ends the search early. */
  default boolean converged() {
    return false;
  }

  /** The budget of a study that has no cap on evaluations. */
  long UNLIMITED = 1L << 60;
}
