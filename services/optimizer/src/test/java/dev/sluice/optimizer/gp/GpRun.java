package dev.sluice.optimizer.gp;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Samples;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverLoop;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.ValueRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;

/** One search by the solver, with every point that it asked for. */
record GpRun(Solver solver, List<double[]> asked, long spent) {
  static Problem problem(Box box, long seed, int parallelism) {
    return new Problem(box, seed, parallelism, false, ValueRange.UNDECLARED);
  }

  static GpRun of(Problem problem, long budget, Samples.Noisy function) {
    return with(problem, budget, Samples.of(function, problem.seed()));
  }

  static GpRun with(Problem problem, long budget, Function<Batch, List<Summary>> evaluate) {
    Solver solver = GpSolvers.create(problem);
    List<double[]> asked = new ArrayList<>();
    SolverLoop loop =
        new SolverLoop(
            solver,
            budget,
            batch -> {
              batch.probes().forEach(probe -> asked.add(probe.x()));
              return evaluate.apply(batch);
            });
    loop.run();
    return new GpRun(solver, asked, loop.spent());
  }

  /** The median of a figure over five seeds. */
  static double median(LongToDoubleFunction bySeed) {
    return bySeeds(5, bySeed)[2];
  }

  /** A figure for each of some seeds, in rising order. */
  static double[] bySeeds(int count, LongToDoubleFunction bySeed) {
    long first = Long.getLong("sluice.firstSeed", 1);
    return LongStream.range(first, first + count).mapToDouble(bySeed).sorted().toArray();
  }

  static Box cube(int dimension) {
    return Box.cube(-2.5, 2.5, new double[dimension]);
  }

  static double bowl(double[] x, double optimum) {
    return Arrays.stream(x).map(each -> (each - optimum) * (each - optimum)).sum();
  }

  double[] answer() {
    return solver.recommendation();
  }
}
