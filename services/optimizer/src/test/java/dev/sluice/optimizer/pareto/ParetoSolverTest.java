package dev.sluice.optimizer.pareto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Criteria;
import dev.sluice.optimizer.CriteriaSamples;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverLoop;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParetoSolverTest {
  @Test
  void spreadsTwelvePointsBetweenTwoBowls() {
    List<double[]> front =
        front(
            new Criteria(2, 0),
            (x, random) -> new double[] {bowl(x, -1, 0, random), bowl(x, 1, 0, random)});

    assertThat(front).hasSize(12).allMatch(x -> Math.abs(x[1]) < 0.2);
    double[] along = front.stream().mapToDouble(x -> x[0]).sorted().toArray();
    assertThat(along[0]).isBetween(-1.1, -0.7);
    assertThat(along[11]).isBetween(0.7, 1.1);
    assertThat(IntStream.range(0, 11).mapToDouble(i -> along[i + 1] - along[i]).max().orElseThrow())
        .isLessThan(0.45);
  }

  @Test
  void keepsALimitAlongTheWholeFront() {
    List<double[]> front =
        front(
            new Criteria(2, 1),
            (x, random) ->
                new double[] {
                  bowl(x, -1, 0, random),
                  bowl(x, 1, 0, random),
                  0.5 - x[1] + 0.1 * random.gaussian()
                });

    assertThat(front)
        .allMatch(x -> x[1] > 0.47 && x[1] < 0.7)
        .anyMatch(x -> x[0] < -0.7)
        .anyMatch(x -> x[0] > 0.7);
  }

  @Test
  void fillsTheTriangleBetweenThreeBowls() {
    List<double[]> front =
        front(
            new Criteria(3, 0),
            (x, random) ->
                new double[] {
                  bowl(x, -1, 0, random), bowl(x, 1, 0, random), bowl(x, 0, 2, random)
                });

    assertThat(front)
        .hasSize(10)
        .allMatch(x -> x[1] > -0.2 && x[1] + 2 * Math.abs(x[0]) < 2.4)
        .anyMatch(x -> x[0] < -0.6)
        .anyMatch(x -> x[0] > 0.6)
        .anyMatch(x -> x[1] > 1.5)
        .anyMatch(x -> Math.abs(x[0]) < 0.3 && Math.abs(x[1] - 0.7) < 0.4);
  }

  private static double bowl(double[] x, double first, double second, Randomness random) {
    return Math.pow(x[0] - first, 2) + Math.pow(x[1] - second, 2) + 0.2 * random.gaussian();
  }

  private static List<double[]> front(Criteria criteria, CriteriaSamples.NoisyRow simulator) {
    Solver solver =
        new ParetoSolver(
            Problem.of(Box.cube(-2.5, 2.5, new double[] {2, -2}), 1).withCriteria(criteria));
    new SolverLoop(solver, 3000, CriteriaSamples.of(simulator, 1)).run();
    return solver.front();
  }
}
