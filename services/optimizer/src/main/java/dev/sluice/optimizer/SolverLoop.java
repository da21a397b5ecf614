package dev.sluice.optimizer;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Drives a solver in the fixed order of calls, on one thread and without a log. */
public final class SolverLoop {
  private final Solver solver;
  private final Function<Batch, List<Summary>> evaluate;
  private final long budget;
  private final Deque<Batch> open = new ArrayDeque<>();
  private long asked;
  private long spent;

  public SolverLoop(Solver solver, long budget, Function<Batch, List<Summary>> evaluate) {
    this.solver = solver;
    this.budget = budget;
    this.evaluate = evaluate;
  }

  /**
   * Asks until there is nothing, then tells the oldest batch. Returns false once the search is
   * over.
   */
  public boolean step() {
    while (asked < budget && !solver.converged()) {
      Optional<Batch> batch = solver.ask(budget - asked);
      if (batch.isEmpty()) {
        break;
      }
      open.add(batch.get());
      asked += batch.get().samples();
    }
    Batch oldest = open.poll();
    if (oldest == null) {
      return false;
    }
    solver.tell(oldest, evaluate.apply(oldest));
    spent += oldest.samples();
    return true;
  }

  /** Runs to the end and returns the recommendation. */
  public double[] run() {
    while (step()) {}
    return solver.recommendation();
  }

  /** How many samples the solver has been told of. */
  public long spent() {
    return spent;
  }
}
