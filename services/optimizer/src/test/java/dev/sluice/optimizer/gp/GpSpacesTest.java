package dev.sluice.optimizer.gp;

import static dev.sluice.optimizer.gp.GpRun.bowl;
import static dev.sluice.optimizer.gp.GpRun.cube;
import static dev.sluice.optimizer.gp.GpRun.median;
import static dev.sluice.optimizer.gp.GpRun.problem;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Criteria;
import dev.sluice.optimizer.CriterionSummary;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Samples;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.WholeAxis;
import dev.sluice.optimizer.state.Archive;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/** Grids, choices, limits and the ends of the budget's range. */
class GpSpacesTest {
  @Test
  void aSmallGridWithoutNoiseIsSettledWithHardlyARepeat() {
    Box grid = new Box(List.of(new WholeAxis(1, 4, 2), new WholeAxis(1, 5, 3)));
    for (int parallelism : new int[] {1, 8}) {
      GpRun run =
          GpRun.of(
              problem(grid, 1, parallelism),
              200,
              (x, random) -> Math.pow(x[0] - 1.2, 2) + Math.pow(x[1] - 3.9, 2));

      assertThat(run.answer()).containsExactly(1, 4);
      assertThat(run.solver().converged()).isTrue();
      assertThat(run.solver().insight().noise()).isZero();
      assertThat(run.spent()).isLessThanOrEqualTo(parallelism == 1 ? 23 : 32);
    }
  }

  @Test
  void aTinyBudgetWithoutNoiseGivesTheBestPointSeen() {
    for (int budget = 2; budget <= 10; budget++) {
      GpRun run = GpRun.of(problem(cube(3), budget, 1), budget, (x, random) -> bowl(x, 1));

      assertThat(bowl(run.answer(), 1))
          .isEqualTo(run.asked().stream().mapToDouble(x -> bowl(x, 1)).min().orElseThrow());
    }
  }

  @Test
  void aLargeBudgetGoesIntoReplicatesAndNotIntoMemory() {
    GpRun run =
        GpRun.of(problem(cube(2), 1, 8), 200_000, (x, random) -> bowl(x, 1) + random.gaussian());

    assertThat(run.spent()).isEqualTo(200_000);
    assertThat(run.asked()).hasSizeLessThan(200);
    assertThat(Archive.save(run.solver())).hasSizeLessThan(10_000);
    assertThat(bowl(run.answer(), 1)).isLessThan(0.02);
  }

  @Test
  void eachChoiceHasItsOwnBestSetting() {
    double[] optima = {0, 1.5, -1, -1.5, 1};
    double[] floors = {1, 2, 3, 0, 2};
    Box box =
        new Box(List.of(Axis.unordered(5, 0), Axis.real(-2.5, 2.5, 0), Axis.real(-2.5, 2.5, 0)));
    ToDoubleFunction<double[]> cost =
        x -> floors[(int) x[0]] + bowl(new double[] {x[1], x[2]}, optima[(int) x[0]]) / 2;
    Samples.Noisy noisy = (x, random) -> cost.applyAsDouble(x) + 0.1 * random.gaussian();
    assertThat(
            median(seed -> cost.applyAsDouble(GpRun.of(problem(box, seed, 1), 80, noisy).answer())))
        .isLessThan(0.3);
  }

  @Test
  void endsJustInsideALimitOnAnOutputFromAnInfeasibleStart() {
    // The least of |x|² with x₀ + x₁ ≥ 2 is 2, at (1, 1).
    assertThat(
            median(
                seed -> {
                  Randomness random = new Randomness(seed);
                  Problem problem = problem(cube(2), seed, 1).withCriteria(new Criteria(1, 1));
                  double[] found =
                      GpRun.with(
                              problem,
                              50,
                              batch ->
                                  batch.probes().stream()
                                      .map(probe -> limited(probe.x(), random))
                                      .toList())
                          .answer();
                  return found[0] + found[1] < 2 ? 100 : bowl(found, 0);
                }))
        .isLessThan(2.4);
  }

  private static Summary limited(double[] x, Randomness random) {
    CriterionSummary excess =
        new CriterionSummary(Moments.of(2 - x[0] - x[1] + 0.1 * random.gaussian()), Moments.EMPTY);
    return new Summary(
        Moments.of(bowl(x, 0) + 0.1 * random.gaussian()), 0, Moments.EMPTY, List.of(excess));
  }
}
