package dev.sluice.optimizer.gp;

import static dev.sluice.optimizer.gp.GpRun.bowl;
import static dev.sluice.optimizer.gp.GpRun.cube;
import static dev.sluice.optimizer.gp.GpRun.median;
import static dev.sluice.optimizer.gp.GpRun.problem;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Observation;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Samples;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverLoop;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.state.Archive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("full")
class EarlierTest {
  private static final Samples.Noisy BOWL = (x, random) -> bowl(x, 1) + random.gaussian();

  @Test
  void earlierEvaluationsHalveTheRegret() {
    double alone = median(seed -> bowl(GpRun.of(problem(cube(5), seed, 4), 16, BOWL).answer(), 1));
    List<String> notes = new ArrayList<>();
    double warm =
        median(
            seed -> {
              GpRun run = GpRun.of(warm(seed, BOWL), 16, BOWL);
              notes.addAll(run.solver().notes());
              return bowl(run.answer(), 1);
            });

    assertThat(warm).isLessThan(alone / 2);
    assertThat(notes).hasSizeLessThan(2);
  }

  @Test
  void thoseOfAnotherFunctionAreDroppedWithANote() {
    Samples.Noisy other = (x, random) -> bowl(x, -1) + random.gaussian();
    assertThat(
            median(
                seed -> {
                  GpRun run = GpRun.of(warm(seed, other), 60, BOWL);
                  assertThat(run.solver().notes())
                      .singleElement()
                      .asString()
                      .contains("contradicted");
                  return bowl(run.answer(), 1);
                }))
        .isLessThan(1.2);
  }

  @Test
  void anAddedParameterIsLearnedFromFewSamples() {
    double warm = median(seed -> bowl(GpRun.of(warm(seed, BOWL, 4), 24, BOWL).answer(), 1));

    // Leaving it at its start would cost 1.
    assertThat(warm).isLessThan(0.4);
  }

  @Test
  void anAddedParameterMayMoveTheOptimumOfAnOldOne() {
    ToDoubleFunction<double[]> coupled = x -> bowl(x, 1) + 4 * Math.pow(x[0] - x[4], 2);
    Samples.Noisy noisy = (x, random) -> coupled.applyAsDouble(x) + 0.1 * random.gaussian();

    // Keeping the old optimum's other parameters would leave a regret of 1.15.
    assertThat(
            median(
                seed -> coupled.applyAsDouble(GpRun.of(warm(seed, noisy, 4), 50, noisy).answer())))
        .isLessThan(0.4);
  }

  @Test
  void anotherFunctionIsNoticedAlthoughAParameterWasAdded() {
    Problem problem = warm(1, (x, random) -> bowl(x, -1) + random.gaussian(), 4);

    assertThat(GpRun.of(problem, 40, BOWL).solver().notes())
        .singleElement()
        .asString()
        .contains("contradicted");
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 5})
  void aRestoredSearchGoesOnAsTheOriginalDoes(int varied) {
    Problem problem = warm(1, BOWL, varied);
    Solver original = GpRun.of(problem, 12, BOWL).solver();
    Solver restored = GpSolvers.create(problem);
    Archive.restore(restored, Archive.save(original));

    assertThat(new SolverLoop(restored, 8, Samples.of(BOWL, 2)).run())
        .isEqualTo(new SolverLoop(original, 8, Samples.of(BOWL, 2)).run());
  }

  private static Problem warm(long seed, Samples.Noisy function) {
    return warm(seed, function, 5);
  }

  private static Problem warm(long seed, Samples.Noisy function, int varied) {
    Randomness random = new Randomness(-seed);
    List<Observation> earlier = new ArrayList<>();
    for (int i = 0; i < 250; i++) {
      double[] x = cube(5).clip(Vectors.scaled(1.2, random.gaussians(5)));
      Arrays.fill(x, varied, 5, 0);
      earlier.add(
          new Observation(
              x, new Summary(Moments.of(function.sample(x, random)), 0, Moments.EMPTY)));
    }
    return problem(cube(5), seed, 4).withEarlier(earlier);
  }
}
