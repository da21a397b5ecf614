package dev.sluice.optimizer.cma;

import dev.sluice.optimizer.Movable;
import dev.sluice.optimizer.Solver;

/** A solver whose answer is that of its CMA-ES runs. */
abstract class RestartingSolver implements Solver, Movable {
  final Restarts runs;

  RestartingSolver(Restarts runs) {
    this.runs = runs;
  }

  @Override
  public final void moveTo(double[] x) {
    runs.moveTo(x);
  }

  @Override
  public final double[] recommendation() {
    return runs.recommendation();
  }
}
