package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Samples;
import dev.sluice.optimizer.SolverLoop;
import dev.sluice.optimizer.Vectors;
import java.util.function.LongToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;

/** Runs {@code auto} on a function for the tests. */
final class Trials {
  private static final int SEEDS = 5;

  /** {@code -Dsluice.seedShift=N} runs these tests with other seeds. */
  static final long SHIFT = Long.getLong("sluice.seedShift", 0);

  private Trials() {}

  static Box box(int dimension) {
    return Box.cube(-2.5, 2.5, new double[dimension]);
  }

  /** The squared distance from the point whose coordinates are all 1. */
  static double bowl(double[] x) {
    double sum = 0;
    for (double each : x) {
      sum += (each - 1) * (each - 1);
    }
    return sum;
  }

  static double noisyBowl(double[] x, Randomness random) {
    return bowl(x) + random.gaussian();
  }

  static double[] run(Box box, long budget, long seed, Samples.Noisy function) {
    return new SolverLoop(
            new AutoSolver(Problem.of(box, seed + SHIFT)),
            budget,
            Samples.of(function, ~(seed + SHIFT)))
        .run();
  }

  static double medianRegret(
      Box box, long budget, Samples.Noisy function, ToDoubleFunction<double[]> regret) {
    return median(seed -> regret.applyAsDouble(run(box, budget, seed, function)));
  }

  static double median(LongToDoubleFunction trial) {
    return LongStream.range(0, SEEDS).mapToDouble(trial).sorted().toArray()[SEEDS / 2];
  }

  static Axis integers(int low, int high) {
    record Integers(double lower, double upper, double start, double unit) implements Axis {
      @Override
      public double spacing(double x) {
        return unit;
      }

      @Override
      public double snap(double x) {
        return unit * Math.rint(Vectors.clamp(x, lower + unit / 2, upper - unit / 2) / unit);
      }
    }
    double unit = 5.0 / (high - low + 1);
    return new Integers((low - 0.5) * unit, (high + 0.5) * unit, (low + high) / 2.0 * unit, unit);
  }
}
