package dev.sluice.optimizer.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Probe;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Samples;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverLoop;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.ValueRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The search's quality where the values are unusual. */
class AwkwardValuesTest {

  @Test
  void prefersACalmRegionToAWildOneWithLuckySamples() {
    Samples.Noisy regions =
        (x, random) -> x[0] < 0 ? 1 + 0.1 * random.gaussian() : 2 + 5 * random.gaussian();

    assertThat(Trials.median(seed -> Trials.run(Trials.box(2), 2000, seed, regions)[0]))
        .isNegative();
  }

  @Test
  void minimizesTheMeanWhereTheMedianLiesElsewhere() {
    // The median is least at 1. Disasters add 2x to the mean, which is least at 0.
    Samples.Noisy risky =
        (x, random) ->
            Trials.bowl(x)
                + 0.1 * random.gaussian()
                + (random.uniform() < (x[0] + 2.5) / 50 ? 100 : 0);

    assertThat(Trials.medianRegret(Trials.box(1), 10_000, risky, x -> x[0] * x[0])).isLessThan(0.1);
  }

  @Test
  void losesLittleToAnOffsetThatDependsOnlyOnACommonSeed() {
    double without = Trials.medianRegret(Trials.box(5), 2000, Trials::noisyBowl, Trials::bowl);

    assertThat(Trials.median(AwkwardValuesTest::regretUnderSeedOffsets))
        .isLessThan(Math.max(0.01, 2.5 * without));
  }

  private static double regretUnderSeedOffsets(long seed) {
    Randomness random = new Randomness(~seed);
    Function<Batch, List<Summary>> evaluate =
        batch -> {
          Probe first = batch.probes().get(0);
          double[] offsets = random.gaussians((int) first.replicates());
          int[] drawn = {0};
          return Samples.of(
                  (x, own) -> Trials.noisyBowl(x, own) + 1e4 * offsets[drawn[0]++ % offsets.length],
                  random.seed())
              .apply(batch);
        };
    Problem problem = new Problem(Trials.box(5), seed, 1, true, ValueRange.UNDECLARED);
    return Trials.bowl(new SolverLoop(new AutoSolver(problem), 2000, evaluate).run());
  }

  @Test
  void hardlyRepeatsAPointWithoutNoise() {
    Solver solver = new AutoSolver(Problem.of(Trials.box(5), Trials.SHIFT));
    List<String> points = new ArrayList<>();
    Samples.Noisy exact =
        (x, random) -> {
          points.add(Arrays.toString(x));
          return Trials.bowl(x);
        };

    double[] found = new SolverLoop(solver, 2000, Samples.of(exact, 1)).run();

    assertThat(Trials.bowl(found)).isLessThan(1e-12);
    assertThat(solver.insight().noise()).isZero();
    assertThat(new HashSet<>(points)).hasSizeGreaterThan(points.size() * 92 / 100);
  }

  @ParameterizedTest
  @CsvSource({"1e-18, 0", "1e18, 0", "1, 1e9"})
  void isIndifferentToTheValuesUnits(double scale, double offset) {
    double plain = Trials.medianRegret(Trials.box(3), 1000, Trials::noisyBowl, Trials::bowl);

    assertThat(
            Trials.medianRegret(
                Trials.box(3),
                1000,
                (x, random) -> scale * Trials.noisyBowl(x, random) + offset,
                Trials::bowl))
        .isLessThan(2 * plain);
    assertThat(
            Trials.medianRegret(
                Trials.box(3), 200, (x, random) -> scale * Trials.bowl(x) + offset, Trials::bowl))
        .isLessThan(1e-5);
  }

  @Test
  void staysAtTheStartOfAConstantAndClaimsNothingOfItsNoise() {
    Solver solver = new AutoSolver(Problem.of(Trials.box(3), Trials.SHIFT));

    assertThat(new SolverLoop(solver, 1000, Samples.of((x, random) -> 0, 1)).run()).containsOnly(0);
    assertThat(solver.insight().noise()).isNaN();
  }

  @Test
  void findsAWellInAPlateau() {
    Samples.Noisy well =
        (x, random) -> Trials.bowl(x) < 1 ? Trials.bowl(x) - 1 + 0.1 * random.gaussian() : 0;

    assertThat(Trials.medianRegret(Trials.box(3), 2000, well, Trials::bowl)).isLessThan(0.01);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.1, 0.8})
  void offersAFinalistWhereTheSimulatorWorks(double edge) {
    Box box = Box.cube(edge - 2.5, edge + 2.5, new double[] {edge, edge, edge});
    Samples.Noisy halfFailing =
        (x, random) -> x[0] > edge ? Double.NaN : Trials.bowl(x) + 0.1 * random.gaussian();
    double least = Trials.bowl(new double[] {Math.min(1, edge)});

    for (long seed = 0; seed < 8; seed++) {
      Solver solver = new AutoSolver(Problem.of(box, seed + Trials.SHIFT));
      List<double[]> finalists = new ArrayList<>();
      finalists.add(new SolverLoop(solver, 2000, Samples.of(halfFailing, seed)).run());
      finalists.addAll(solver.alternatives());
      assertThat(finalists).anyMatch(x -> x[0] <= edge && Trials.bowl(x) - least < 0.1);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e6, 1e10, 1e300})
  void takesAHugePenaltyAsWellAsAFailure(double penalty) {
    assertThat(regretBesideAWall(penalty)).isLessThan(3 * regretBesideAWall(Double.NaN));
  }

  private static double regretBesideAWall(double beyond) {
    Samples.Noisy walled = (x, random) -> x[0] + x[1] > 3 ? beyond : Trials.noisyBowl(x, random);
    return Trials.medianRegret(Trials.box(5), 2000, walled, Trials::bowl);
  }

  @Test
  void shrugsOffFailuresThatStrikeAnywhere() {
    Samples.Noisy flaky =
        (x, random) -> random.uniform() < 0.3 ? Double.NaN : Trials.noisyBowl(x, random);

    assertThat(Trials.medianRegret(Trials.box(3), 2000, flaky, Trials::bowl)).isLessThan(0.005);
  }
}
