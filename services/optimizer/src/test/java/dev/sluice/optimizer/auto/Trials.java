package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Samples;
import dev.sluice.optimizer.SolverLoop;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;

/** Runs {@code auto} on a function for the tests. */
final class Trials {
  private static final int SEEDS = 5;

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
            new AutoSolver(Problem.of(box, seed)), budget, Samples.of(function, ~seed))
        .run();
  }

  static double medianRegret(
      Box box, long budget, Samples.Noisy function, ToDoubleFunction<double[]> regret) {
    return median(seed -> regret.applyAsDouble(run(box, budget, seed, function)));
  }

  static double median(LongToDoubleFunction trial) {
    return LongStream.range(0, SEEDS).mapToDouble(trial).sorted().toArray()[SEEDS / 2];
  }

  /** Mirrored pairs about the origin, within the radius 1. */
  static List<Pair> pairs(int dimension, int count, Samples.Noisy function) {
    PairDesign design = new PairDesign(box(dimension), 1, false);
    Function<Batch, List<Summary>> evaluate = Samples.of(function, 2);
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Batch batch =
          Batch.comparing(
              design.draw(unitFrame(dimension), PairDesign.Mix.USUAL), i % 5 == 0 ? 2 : 1);
      pairs.add(Pair.of(batch, evaluate.apply(batch), 0, i, false));
    }
    return pairs;
  }

  static Frame unitFrame(int dimension) {
    return Frame.round(new double[dimension], 1);
  }

  static Window window(int dimension, int pairs, Samples.Noisy function) {
    return Window.of(pairs(dimension, pairs, function), unitFrame(dimension), 1, false)
        .orElseThrow();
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
