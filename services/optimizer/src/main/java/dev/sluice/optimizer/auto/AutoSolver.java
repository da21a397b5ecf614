package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverType;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.cma.CmaSolvers;
import dev.sluice.optimizer.state.Archive;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Chooses the search that suits the simulator, and hands over from one to the next.
 *
 * <p>Under noise that is {@link Refinement}, with {@link SecondOpinions}. Without noise it is
 * {@link QuasiNewton}, then {@code Refinement} for what defeats gradients, then CMA-ES with
 * restarts for other basins.
 */
final class AutoSolver implements Solver {
  /** Beyond this a regression costs too much, and CMA-ES stands in for {@link Refinement}. */
  private static final int MOST_AXES_FOR_A_MODEL = 100;

  /** Without noise, samples per axis that may go by without a gain before a search is given up. */
  private static final int PATIENCE = 400;

  private static final int RESTARTS_PATIENCE = 10 * PATIENCE;
  private static final int FEW_SAMPLES = 100;
  private static final double COLLAPSED = 1e-9;

  private enum Phase {
    NOISY,
    GRADIENTS,
    EXACT,
    RESTARTS
  }

  private final Problem problem;
  private final NoiseWatch watch;
  private Phase phase = Phase.NOISY;
  private double[] origin;
  private double width = 1;
  private Solver search;
  private long phaseSamples;
  private long asked;
  private long told;
  private long repeatBatch = -1;

  AutoSolver(Problem problem) {
    this.problem = problem;
    origin = problem.box().start();
    watch = new NoiseWatch(origin);
    search = newSearch();
  }

  @Override
  public Optional<Batch> ask(long evaluationsLeft) {
    if (evaluationsLeft < 1 || nextPhase() != phase) {
      return Optional.empty();
    }
    Optional<Batch> batch = repeatBatch < told ? watch.repeat() : Optional.empty();
    if (batch.isPresent()) {
      repeatBatch = asked;
    } else {
      batch = search.ask(evaluationsLeft);
    }
    asked += batch.isPresent() ? 1 : 0;
    return batch;
  }

  @Override
  public void tell(Batch batch, List<Summary> summaries) {
    if (told++ == repeatBatch) {
      watch.observeRepeat(summaries.get(0));
    } else {
      watch.observe(batch, summaries);
      search.tell(batch, summaries);
      phaseSamples += batch.samples();
    }
    if (asked == told && nextPhase() != phase) {
      handOver(nextPhase());
    }
  }

  private Phase nextPhase() {
    if (!watch.isExact()) {
      return Phase.NOISY;
    }
    return switch (phase) {
      case NOISY -> Phase.GRADIENTS;
      case GRADIENTS -> !search.converged() ? phase : hasModel() ? Phase.EXACT : Phase.RESTARTS;
      case EXACT ->
          isIdle(PATIENCE) || search.insight().stepSize() < COLLAPSED ? Phase.RESTARTS : phase;
      case RESTARTS -> phase;
    };
  }

  private void handOver(Phase next) {
    boolean stalled = search instanceof QuasiNewton descent && !descent.foundFlatGround();
    width = stalled ? Vectors.clamp(search.insight().stepSize(), 1e-4, 1) : 1;
    // The first few samples are no reason to leave the start that the user chose.
    boolean goesOn =
        stalled || next == Phase.NOISY || (next == Phase.GRADIENTS && phaseSamples > FEW_SAMPLES);
    origin = goesOn ? watch.best() : problem.box().start();
    phase = next;
    phaseSamples = 0;
    search = newSearch();
  }

  private Solver newSearch() {
    Problem from =
        problem
            .withBox(problem.box().startingAt(origin))
            .withSeed(problem.seed() + phase.name().hashCode());
    return switch (phase) {
      case NOISY -> hasModel() ? new SecondOpinions(from, width) : cmaEs(from, true);
      case GRADIENTS -> new QuasiNewton(from.box());
      case EXACT -> new Refinement(from, width, Refinement.Role.EXACT);
      case RESTARTS -> cmaEs(from, false);
    };
  }

  private Solver cmaEs(Problem from, boolean noisy) {
    SolverType type =
        CmaSolvers.types().stream()
            .filter(each -> each.name().equals("cma-es"))
            .findFirst()
            .orElseThrow();
    // A crowd averages the noise out. With adapted learning rates the radius runs away at this
    // size.
    int crowd = Math.max(problem.dimension() / 4, problem.parallelism());
    return type.create(
        from, noisy ? Map.of("sigma", width, "population", crowd) : Map.of("sigma", width));
  }

  private boolean hasModel() {
    return problem.dimension() <= MOST_AXES_FOR_A_MODEL;
  }

  private boolean isIdle(int samplesPerAxis) {
    return Math.min(phaseSamples, watch.idle()) > (long) samplesPerAxis * problem.dimension();
  }

  @Override
  public double[] recommendation() {
    return watch.isExact() ? watch.best().clone() : search.recommendation();
  }

  @Override
  public Insight insight() {
    Insight insight = search.insight();
    return watch.isExact() ? new Insight(watch.bestValue(), 0, 0, insight.stepSize(), 1) : insight;
  }

  @Override
  public boolean converged() {
    return watch.isExact() && phase == Phase.RESTARTS && isIdle(RESTARTS_PATIENCE);
  }

  @Override
  public void persist(Archive archive) {
    watch.persist(archive);
    phase = archive.choice(phase);
    origin = archive.vector(origin);
    width = archive.number(width);
    if (archive.isRestoring()) {
      search = newSearch();
    }
    search.persist(archive);
    phaseSamples = archive.whole(phaseSamples);
    asked = archive.whole(asked);
    told = archive.whole(told);
    repeatBatch = archive.whole(repeatBatch);
  }
}
