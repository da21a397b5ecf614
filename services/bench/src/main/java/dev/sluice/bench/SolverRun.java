package dev.sluice.bench;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverLoop;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.catalogue.Catalogue;
import dev.sluice.simulators.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;

/** One solver on one built-in simulator: the same solver code as in a study, without a broker. */
public record SolverRun(Solver solver, Model model, long seed) {
  private static final int CHECKPOINTS_PER_DECADE = 8;

  public static SolverRun of(String solver, Map<String, ?> options, Problem problem, Model model) {
    return new SolverRun(Catalogue.named(solver).create(problem, options), model, problem.seed());
  }

  /** The papers' usual start: a random point at distance 1 from the origin, with no bounds. */
  public static Problem fromUnitSphere(int dimension, long seed) {
    Randomness random = new Randomness(seed);
    double[] direction = random.gaussians(dimension);
    double norm = Math.sqrt(Arrays.stream(direction).map(each -> each * each).sum());
    double[] start = Arrays.stream(direction).map(each -> each / norm).toArray();
    return Problem.of(Box.unbounded(start), random.seed());
  }

  /** The true regret of the solver's recommendation; infinite after an overflow. */
  public double regret() {
    double mean = model.trueMean(solver.recommendation()).orElseThrow();
    return Double.isNaN(mean) ? Double.POSITIVE_INFINITY : mean - model.bestMean().orElseThrow();
  }

  /** Spends the budget, and returns the last recommendation. */
  public double[] run(long budget) {
    return loop(budget).run();
  }

  /** Spends the budget, and follows the regret. */
  public Trace trace(long budget) {
    return trace(budget, unused -> regret());
  }

  /** Spends the budget, and follows any figure at counts of evaluations that grow geometrically. */
  public Trace trace(long budget, ToDoubleFunction<Solver> figure) {
    long[] checkpoints = checkpoints(budget);
    double[] values = new double[checkpoints.length];
    Sampler sampler = new Sampler(model, seed);
    class Follower implements Function<Batch, List<Summary>> {
      private long spent;
      private int next;

      @Override
      public List<Summary> apply(Batch batch) {
        spent += batch.samples();
        recordBefore(spent);
        return sampler.apply(batch);
      }

      void recordBefore(long evaluations) {
        int first = next;
        while (next < checkpoints.length && checkpoints[next] < evaluations) {
          next++;
        }
        if (next > first) {
          Arrays.fill(values, first, next, figure.applyAsDouble(solver));
        }
      }
    }
    Follower follower = new Follower();
    new SolverLoop(solver, budget, follower).run();
    follower.recordBefore(Long.MAX_VALUE);
    return new Trace(checkpoints, values);
  }

  /** For experiments that go step by step. */
  public SolverLoop loop(long budget) {
    return new SolverLoop(solver, budget, new Sampler(model, seed));
  }

  private static long[] checkpoints(long budget) {
    LongStream powers =
        LongStream.iterate(CHECKPOINTS_PER_DECADE, k -> k + 1)
            .map(k -> Math.round(StrictMath.pow(10, (double) k / CHECKPOINTS_PER_DECADE)))
            .takeWhile(count -> count < budget);
    return LongStream.concat(powers, LongStream.of(budget)).toArray();
  }
}
