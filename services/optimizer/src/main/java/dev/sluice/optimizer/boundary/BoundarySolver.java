package dev.sluice.optimizer.boundary;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Capability;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverType;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.surface.LocalSearch;
import dev.sluice.optimizer.surface.Scalarization;
import dev.sluice.optimizer.surface.SurfaceSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Minimizes one objective while the means of other outputs keep their limits. */
public final class BoundarySolver implements Solver {
  public static final SolverType TYPE =
      new SolverType(
              "boundary",
              1,
              "Models the objective and each limited output, and searches along the limits.",
              "Sluice's own; see docs/trade-offs.md",
              "Constraints on the mean of an output.",
              List.of(),
              (problem, options) -> new BoundarySolver(problem))
          .handling(Capability.LINEAR_CONSTRAINTS, Capability.OUTPUT_CONSTRAINTS);

  private final SurfaceSearch surfaces;
  private final LocalSearch search;

  public BoundarySolver(Problem problem) {
    surfaces = new SurfaceSearch(problem, 1);
    search = surfaces.searches().get(0);
  }

  @Override
  public Optional<Batch> ask(long evaluationsLeft) {
    return surfaces.ask(evaluationsLeft);
  }

  @Override
  public void tell(Batch batch, List<Summary> summaries) {
    surfaces.tell(batch, summaries, List.of(Scalarization.FIRST));
  }

  @Override
  public double[] recommendation() {
    return search.answer();
  }

  @Override
  public List<double[]> alternatives() {
    List<double[]> distinct = new ArrayList<>(List.of(search.answer()));
    for (double[] x : search.otherMargins()) {
      if (distinct.stream().noneMatch(other -> Arrays.equals(other, x))) {
        distinct.add(x);
      }
    }
    return List.copyOf(distinct.subList(1, distinct.size()));
  }

  @Override
  public double[] prices() {
    return search.prices();
  }

  @Override
  public Insight insight() {
    return surfaces.insight(search);
  }

  @Override
  public boolean converged() {
    return surfaces.hasConverged();
  }

  @Override
  public void persist(Archive archive) {
    surfaces.persist(archive);
  }
}
