package dev.sluice.engine.search;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import java.util.List;
import java.util.Optional;

/** The solver of a study whose parameters are all constants, or that has candidates. */
final class NothingToSearch implements Solver {
  @Override
  public Optional<Batch> ask(long evaluationsLeft) {
    return Optional.empty();
  }

  @Override
  public void tell(Batch batch, List<Summary> summaries) {
    throw new IllegalStateException("nothing was asked");
  }

  @Override
  public double[] recommendation() {
    return new double[0];
  }

  @Override
  public Insight insight() {
    return Insight.of(Moments.EMPTY, 0, 0);
  }

  @Override
  public boolean converged() {
    return true;
  }

  @Override
  public void persist(Archive archive) {}
}
