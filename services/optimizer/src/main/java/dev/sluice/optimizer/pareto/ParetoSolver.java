package dev.sluice.optimizer.pareto;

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
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Finds about ten trade-offs between two or three objectives, by searches that share all
 * evaluations.
 */
public final class ParetoSolver implements Solver {
  public static final SolverType TYPE =
      new SolverType(
              "pareto",
              1,
              "Spreads a dozen searches along the front, with models fitted to the samples of all.",
              "Sluice's own; see docs/trade-offs.md",
              "Two or three objectives, with constraints on outputs or without.",
              List.of(),
              (problem, options) -> of(problem))
          .handling(
              Capability.CHOICES,
              Capability.LINEAR_CONSTRAINTS,
              Capability.OUTPUT_CONSTRAINTS,
              Capability.SEVERAL_OBJECTIVES);

  /** A search moves to another's place if that is better for it by this share of the front. */
  private static final double WORTH_MOVING = 0.1;

  private static final double ASTRAY = 0.2;

  /** As shares of the budget. */
  private static final double REVIEW_INTERVAL = 0.2;

  private static final double LAST_REVIEW = 0.7;

  private final FrontLayout layout;
  private final SurfaceSearch surfaces;
  private double nextReview = REVIEW_INTERVAL;

  /** For any box, with unordered choices or without. */
  public static Solver of(Problem problem) {
    return problem.box().hasChoices() ? new ChoiceFronts(problem) : new ParetoSolver(problem);
  }

  ParetoSolver(Problem problem) {
    layout = new FrontLayout(problem.criteria().objectives());
    surfaces = new SurfaceSearch(problem, layout.size());
  }

  @Override
  public Optional<Batch> ask(long evaluationsLeft) {
    return surfaces.ask(evaluationsLeft);
  }

  @Override
  public void tell(Batch batch, List<Summary> summaries) {
    List<LocalSearch> searches = surfaces.searches();
    List<Scalarization> aims = layout.aims(searches, surfaces.progress());
    if (searches.stream().allMatch(LocalSearch::isModelled)) {
      for (int i = 0; i < searches.size(); i++) {
        moveIfBehind(searches.get(i), aims.get(i));
      }
    }
    if (nextReview <= LAST_REVIEW
        && surfaces.progress() >= nextReview
        && searches.stream().allMatch(LocalSearch::isModelled)) {
      nextReview = surfaces.progress() + REVIEW_INTERVAL;
      restartStrays(searches, aims);
    }
    surfaces.tell(batch, summaries, aims);
  }

  /**
   * A search that is stuck far from its aim tries again from the nearest that has reached its own.
   */
  private static void restartStrays(List<LocalSearch> searches, List<Scalarization> aims) {
    List<LocalSearch> arrived = new ArrayList<>();
    for (int i = 0; i < searches.size(); i++) {
      if (aims.get(i) instanceof LargestShortfall aim
          && aim.imbalance(searches.get(i).costs()) < ASTRAY) {
        arrived.add(searches.get(i));
      }
    }
    for (int i = 0; i < searches.size(); i++) {
      if (aims.get(i) instanceof LargestShortfall aim && !arrived.contains(searches.get(i))) {
        arrived.stream()
            .min(Comparator.comparingDouble(it -> aim.imbalance(it.costs())))
            .ifPresent(searches.get(i)::continueFrom);
      }
    }
  }

  private void moveIfBehind(LocalSearch search, Scalarization aim) {
    double toBeat =
        search.seemsFeasible()
            ? aim.value(search.costs()) - WORTH_MOVING
            : Double.POSITIVE_INFINITY;
    LocalSearch best = null;
    // A concave front is flat at its ends, so a search that moved to one would not come back.
    for (LocalSearch other : layout.inner(surfaces.searches())) {
      double[] costs = other.costs();
      Arrays.setAll(costs, k -> other.predicted(k).plusErrors(2));
      if (other.seemsFeasible() && aim.value(costs) < toBeat) {
        toBeat = aim.value(costs);
        best = other;
      }
    }
    if (best != null) {
      search.continueFrom(best);
    }
  }

  @Override
  public double[] recommendation() {
    return balanced().answer();
  }

  @Override
  public List<double[]> front() {
    return surfaces.searches().stream().map(LocalSearch::answer).toList();
  }

  @Override
  public Insight insight() {
    return surfaces.insight(balanced());
  }

  @Override
  public boolean converged() {
    return surfaces.hasConverged();
  }

  List<LocalSearch> searches() {
    return surfaces.searches();
  }

  private LocalSearch balanced() {
    return surfaces.searches().get(layout.balanced());
  }

  @Override
  public void persist(Archive archive) {
    surfaces.persist(archive);
    nextReview = archive.number(nextReview);
  }
}
