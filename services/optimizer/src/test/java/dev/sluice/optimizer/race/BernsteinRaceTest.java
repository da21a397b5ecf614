package dev.sluice.optimizer.race;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Samples;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverException;
import dev.sluice.optimizer.SolverLoop;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.ValueRange;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class BernsteinRaceTest {
  private static final Problem LINE = Problem.of(Box.cube(0, 1, new double[] {0.5}), 1);

  @Test
  void aRaceEndsWhereEquation3SaysAndCutsHalfwayBetweenWinnerAndLoser() {
    // Without noise the gap is 1, and 6 ln(π⁴T² / 0.6) / T first falls below it at T = 84.
    Solver solver = BernsteinRace.TYPE.create(LINE, Map.of());
    Function<Batch, List<Summary>> evaluate = Samples.of((x, random) -> x[0], 1);

    for (int t = 1; t <= 84; t++) {
      assertThat(solver.insight().eliminations()).isZero();
      Batch batch = solver.ask(3).orElseThrow();
      solver.tell(batch, evaluate.apply(batch));
    }

    assertThat(solver.insight().remainingBox().lower()).containsExactly(0);
    assertThat(solver.insight().remainingBox().upper()).containsExactly(0.5);
  }

  @Test
  void aDeclaredRangeIsUsed() {
    Problem wide = new Problem(LINE.box(), 1, 1, false, new ValueRange(-50, 150, true));

    assertThat(search(wide, (x, random) -> 100 * Math.abs(x[0] - 0.3) - 50 * random.uniform())[0])
        .isCloseTo(0.3, within(0.05));
  }

  @Test
  void valuesOutsideTheRangeAreAnError() {
    List<Samples.Noisy> outside =
        List.of((x, random) -> 1.01, (x, random) -> -0.01, (x, random) -> 0.5 + random.gaussian());
    for (Samples.Noisy function : outside) {
      assertThatThrownBy(() -> search(LINE, function))
          .isInstanceOf(SolverException.class)
          .hasMessageContaining("simulator.range");
    }
  }

  @Test
  void theBoxLeavesAFailingRegion() {
    assertThat(search(LINE, (x, random) -> x[0] > 0.4 ? Double.NaN : Math.abs(x[0] - 0.2))[0])
        .isCloseTo(0.2, within(0.02));
  }

  private static double[] search(Problem problem, Samples.Noisy function) {
    Solver solver = BernsteinRace.TYPE.create(problem, Map.of());
    return new SolverLoop(solver, 100_000, Samples.of(function, 1)).run();
  }
}
