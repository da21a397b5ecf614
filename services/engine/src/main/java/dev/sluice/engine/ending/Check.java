package dev.sluice.engine.ending;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.state.Persistent;
import java.util.Optional;
import java.util.function.Supplier;

/** Evaluations that the engine makes now and then while the search runs, in rounds. */
interface Check extends Persistent {
  /**
   * The next round, if this check is under way or is due.
   *
   * @param told how many evaluations the solver has been told of
   * @param left the most that the check may still take
   * @param guess gives the solver's recommendation, in the user's units
   */
  Optional<Batch> ask(long told, long left, Supplier<double[]> guess);

  void tell(Round round);
}
