package dev.sluice.optimizer.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Observation;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Samples;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverLoop;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class EarlierEvaluationsTest {
  @Test
  void theyBringTheSearchToAnOptimumThatLiesFarFromTheStart() {
    double alone = Trials.median(seed -> regret(List.of(), seed));

    assertThat(Trials.median(seed -> regret(earlier(1, seed), seed))).isLessThan(alone / 2);
  }

  @Test
  void thoseThatMisleadAreNotFollowed() {
    Solver solver = solver(earlier(-2, 1), 1);
    new SolverLoop(solver, 400, Samples.of(Trials::noisyBowl, 1)).run();

    assertThat(solver.notes()).anyMatch(note -> note.contains("worse than the start"));
    assertThat(Trials.bowl(solver.recommendation())).isLessThan(Trials.bowl(filled(0)) / 3);
  }

  private static double regret(List<Observation> earlier, long seed) {
    return Trials.bowl(
        new SolverLoop(solver(earlier, seed), 400, Samples.of(Trials::noisyBowl, seed)).run());
  }

  private static Solver solver(List<Observation> earlier, long seed) {
    return new AutoSolver(
        Problem.of(Box.cube(-4, 4, filled(0)), seed + Trials.SHIFT).withEarlier(earlier));
  }

  /** Samples of a bowl about this place, which they surround. */
  private static List<Observation> earlier(double place, long seed) {
    Randomness random = new Randomness(~seed);
    List<Observation> earlier = new ArrayList<>();
    for (int i = 0; i < 2000; i++) {
      double[] offset = Vectors.scaled(0.6, random.gaussians(30));
      Moments value = Moments.of(Vectors.dot(offset, offset) + random.gaussian());
      earlier.add(
          new Observation(
              Vectors.plus(filled(place), 1, offset), new Summary(value, 0, Moments.EMPTY)));
    }
    return earlier;
  }

  private static double[] filled(double value) {
    return DoubleStream.generate(() -> value).limit(30).toArray();
  }
}
