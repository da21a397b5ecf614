package dev.sluice.optimizer.auto;

import static dev.sluice.optimizer.mirrored.SearchConstants.SMALL_BUDGET;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.branches.BranchSolver;
import dev.sluice.optimizer.cma.CmaSolvers;
import dev.sluice.optimizer.exact.QuasiNewton;
import dev.sluice.optimizer.exact.WithoutRepeats;
import dev.sluice.optimizer.gp.GpSolvers;
import dev.sluice.optimizer.mirrored.Ellipsoid;
import dev.sluice.optimizer.state.Archive;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Chooses the search that suits the budget and the noise. docs/auto.md has the policy as a table.
 */
final class AutoSolver implements Solver {
  /** Without noise, samples per axis that may go by without a gain before the study ends. */
  private static final long PATIENCE = 4000;

  private enum Search {
    /** Until the first question shows the budget. */
    NONE,
    GAUSSIAN_PROCESS,
    RANKS_OR_MODEL,
    QUASI_NEWTON,
    RESTARTS,
    BRANCHES
  }

  private final Problem problem;

  /** How many points the space has: infinitely many with a real axis. */
  private final double points;

  private final NoiseWatch watch;
  private Search chosen = Search.NONE;
  private double[] origin;
  private double radius = 1;
  private Solver search;
  private long askedSamples;
  private long askedBatches;
  private long toldBatches;
  private long repeatBatch = -1;

  AutoSolver(Problem problem) {
    this.problem = problem;
    origin = problem.box().start();
    points =
        IntStream.range(0, origin.length)
            .mapToObj(problem.box()::axis)
            .mapToDouble(axis -> (axis.upper() - axis.lower()) / axis.spacing(axis.start()))
            .reduce(1, (a, b) -> a * b);
    watch = new NoiseWatch(origin);
    search = newSearch();
  }

  private Search wanted(long budget) {
    // An extension must be a large one to be worth leaving a model for.
    double small =
        chosen == Search.GAUSSIAN_PROCESS
            ? 2 * SMALL_BUDGET
            : chosen == Search.NONE ? SMALL_BUDGET : 0;
    if (problem.dimension() <= Ellipsoid.MOST_CORRELATED_AXES
        && Math.min((double) budget, points) <= small) {
      return Search.GAUSSIAN_PROCESS;
    }
    if (problem.box().hasChoices()) {
      return Search.BRANCHES;
    }
    // Finite differences and CMA-ES's folding know only the bounds.
    if (!watch.isExact() || problem.box().isConstrained()) {
      return Search.RANKS_OR_MODEL;
    }
    boolean descended =
        chosen == Search.RESTARTS || (chosen == Search.QUASI_NEWTON && search.converged());
    return descended || !hasRealAxis() ? Search.RESTARTS : Search.QUASI_NEWTON;
  }

  @Override
  public Optional<Batch> ask(long evaluationsLeft) {
    Search next = wanted(askedSamples + evaluationsLeft);
    if (evaluationsLeft < 1 || (next != chosen && askedBatches > toldBatches)) {
      return Optional.empty();
    }
    if (next != chosen) {
      handOver(next);
    }
    Optional<Batch> batch =
        repeatBatch < toldBatches && watchesNoise() ? watch.repeat() : Optional.empty();
    if (batch.isPresent()) {
      repeatBatch = askedBatches;
    } else {
      batch = search.ask(evaluationsLeft);
    }
    askedBatches += batch.isPresent() ? 1 : 0;
    askedSamples += batch.map(Batch::samples).orElse(0L);
    return batch;
  }

  @Override
  public void tell(Batch batch, List<Summary> summaries) {
    if (toldBatches++ == repeatBatch) {
      watch.observeRepeat(summaries.get(0));
    } else {
      watch.observe(batch, summaries);
      search.tell(batch, summaries);
    }
  }

  private void handOver(Search next) {
    // Gradients end at a kink or a ripple, where CMA-ES goes on, or in a basin, which it should
    // leave.
    boolean snagged = search instanceof QuasiNewton descent && !descent.foundFlatGround();
    radius = snagged ? Vectors.clamp(search.insight().stepSize(), 1e-4, 1) : 1;
    if (chosen != Search.NONE) {
      origin = next == Search.RESTARTS && !snagged ? problem.box().start() : recommendation();
    }
    chosen = next;
    search = newSearch();
  }

  private Solver newSearch() {
    Problem from = problem.withBox(problem.box().startingAt(origin));
    return switch (chosen) {
      case GAUSSIAN_PROCESS -> GpSolvers.create(problem);
      case NONE, RANKS_OR_MODEL -> new RanksOrModel(from);
      case BRANCHES -> new BranchSolver(from, AutoSolvers::ofNumbers);
      case QUASI_NEWTON -> new QuasiNewton(from.box());
      case RESTARTS -> hasRealAxis() ? cmaEs(from) : new WithoutRepeats(cmaEs(from), from.box());
    };
  }

  private Solver cmaEs(Problem from) {
    return CmaSolvers.types().stream()
        .filter(type -> type.name().equals("cma-es"))
        .findFirst()
        .orElseThrow()
        .create(from, Map.of("sigma", radius));
  }

  private boolean hasRealAxis() {
    return IntStream.range(0, origin.length)
        .anyMatch(i -> problem.box().axis(i).spacing(origin[i]) == 0);
  }

  private boolean isExact() {
    return watch.isExact() && watchesNoise();
  }

  /** The others judge the noise for themselves. */
  private boolean watchesNoise() {
    return chosen != Search.GAUSSIAN_PROCESS && chosen != Search.BRANCHES;
  }

  @Override
  public double[] recommendation() {
    return isExact() ? watch.best().clone() : search.recommendation();
  }

  @Override
  public List<double[]> alternatives() {
    return isExact() ? List.of() : search.alternatives();
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>(search.notes());
    switch (chosen) {
      case GAUSSIAN_PROCESS ->
          notes.add("auto searched with a Gaussian process, since the budget is small.");
      case QUASI_NEWTON -> notes.add("auto found no noise, and followed gradients.");
      case RESTARTS -> notes.add("auto found no noise, and ended with restarts of CMA-ES.");
      case NONE, RANKS_OR_MODEL, BRANCHES -> {}
    }
    return notes;
  }

  @Override
  public Insight insight() {
    Insight insight = search.insight();
    return isExact() ? new Insight(watch.bestValue(), 0, 0, insight.stepSize(), 1) : insight;
  }

  @Override
  public boolean converged() {
    return switch (chosen) {
      case GAUSSIAN_PROCESS, BRANCHES -> search.converged();
      case RESTARTS ->
          watch.isExact() && (search.converged() || watch.idle() > PATIENCE * origin.length);
      case NONE, RANKS_OR_MODEL, QUASI_NEWTON -> false;
    };
  }

  @Override
  public void persist(Archive archive) {
    watch.persist(archive);
    chosen = archive.choice(chosen);
    origin = archive.vector(origin);
    radius = archive.number(radius);
    if (archive.isRestoring()) {
      search = newSearch();
    }
    search.persist(archive);
    askedSamples = archive.whole(askedSamples);
    askedBatches = archive.whole(askedBatches);
    toldBatches = archive.whole(toldBatches);
    repeatBatch = archive.whole(repeatBatch);
  }
}
