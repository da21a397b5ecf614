package dev.sluice.optimizer.cma;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Persistent;
import java.util.List;

/** How a variant of CMA-ES chooses M, the samples at each point, and uses what they show. */
interface Reevaluation extends Persistent {
  /** The M that it wants next, once {@code spent} evaluations of the budget are gone. */
  double replicates(long spent, long budget);

  /** How many probes a generation of this size has beside its own points. */
  int extraProbes(int population);

  /** The generation's points, followed by the extra probes. */
  Batch batch(Cma cma, List<double[]> points, long replicates);

  /** Takes that batch's summaries, and closes the generation. */
  void learn(Restarts runs, List<Summary> summaries, long replicates);
}
