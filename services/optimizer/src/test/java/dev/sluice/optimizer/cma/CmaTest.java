package dev.sluice.optimizer.cma;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Samples;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverLoop;
import dev.sluice.optimizer.WholeAxis;
import dev.sluice.optimizer.catalogue.Catalogue;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CmaTest {
  private static double sphere(double[] x, double optimum) {
    return Arrays.stream(x).map(each -> (each - optimum) * (each - optimum)).sum();
  }

  private static double[] minimize(
      Box box, Map<String, ?> options, long budget, Samples.Noisy function) {
    Solver solver = Catalogue.named("cma-es").create(Problem.of(box, 1), options);
    Samples.Noisy snapped = (x, random) -> function.sample(box.snap(x), random);
    return box.snap(new SolverLoop(solver, budget, Samples.of(snapped, 2)).run());
  }

  @ParameterizedTest
  @CsvSource({"100, 17", "20, 100"})
  void crossesTheBoxFromOneCornerToTheOther(int dimension, int population) {
    Box box = Box.cube(-2.5, 2.5, VectorMath.filled(dimension, -2.5));

    double[] found =
        minimize(box, Map.of("population", population), 14_000, (x, random) -> sphere(x, 3));

    assertThat(sphere(found, 2.5)).isLessThan(1e-5);
  }

  @Test
  void aDiagonalModelSolvesHundredsOfParameters() {
    Box box = Box.unbounded(new double[300]);

    double[] found = minimize(box, Map.of(), 30_000, (x, random) -> sphere(x, 1));

    assertThat(sphere(found, 1)).isLessThan(1e-3);
  }

  @Test
  void learningRateAdaptationKeepsImprovingUnderNoise() {
    Box box = Box.unbounded(new double[10]);
    Samples.Noisy noisy = (x, random) -> sphere(x, 1) + random.gaussian();

    double plain = sphere(minimize(box, Map.of(), 50_000, noisy), 1);
    double adapted =
        sphere(minimize(box, Map.of("learningRateAdaptation", true), 50_000, noisy), 1);

    assertThat(adapted).isLessThan(plain / 10);
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "3, 2.5"})
  void aWideDistributionSettlesOnABoundOnlyIfTheOptimumIsThere(double optimum, double regret) {
    Box box = Box.cube(-2.5, 2.5, new double[10]);
    Samples.Noisy noisy = (x, random) -> sphere(x, optimum) + random.gaussian();

    double[] found = minimize(box, Map.of("learningRateAdaptation", true), 20_000, noisy);

    assertThat(sphere(found, optimum)).isCloseTo(regret, within(0.1));
  }

  @Test
  void anIntegerStillMovesAfterTheRealsHaveConverged() {
    Box box = new Box(List.of(new WholeAxis(0, 1, 0), Axis.real(-2, 2, 1), Axis.real(-2, 2, 1)));
    Cma cma = new Cma(box, Cma.Settings.standard(3));
    Randomness random = new Randomness(3);
    for (int generation = 0; generation < 60; generation++) {
      cma.update(
          Stream.generate(() -> cma.sample(random))
              .limit(7)
              .sorted(Comparator.comparingDouble(each -> sphere(box.snap(each.x()), 0)))
              .toList());
    }

    assertThat(cma.deviation(1)).isLessThan(1e-2);
    assertThat(Stream.generate(() -> box.snap(cma.sample(random).x())[0]).limit(500)).contains(1.0);
  }

  @Test
  void learnsFromCandidatesThatAreAGenerationOld() {
    Cma cma = new Cma(Box.unbounded(new double[5]), Cma.Settings.standard(5));
    Randomness random = new Randomness(4);
    Deque<Candidate> open = new ArrayDeque<>();
    for (int generation = 0; generation < 300; generation++) {
      while (open.size() < 16) {
        open.add(cma.sample(random));
      }
      cma.update(
          Stream.generate(open::remove)
              .limit(8)
              .sorted(Comparator.comparingDouble(each -> sphere(each.x(), 3)))
              .toList());
    }

    assertThat(sphere(cma.mean(), 3)).isLessThan(1e-8);
  }

  @Test
  void restartsKeepTheBestRunAndSpendTheBudget() {
    Box box = Box.cube(-2.5, 2.5, new double[3]);
    Solver solver = Catalogue.named("cma-es").create(Problem.of(box, 5), Map.of());
    SolverLoop loop = new SolverLoop(solver, 20_001, Samples.of((x, random) -> sphere(x, 1), 5));

    assertThat(sphere(loop.run(), 1)).isLessThan(1e-25);
    assertThat(loop.spent()).isEqualTo(20_001);
  }

  @Test
  void unfoldingFindsThePreimageBesideTheAnchor() {
    Folding folding =
        new Folding(
            new Box(List.of(Axis.real(-1, 4, 0), Axis.real(Double.NEGATIVE_INFINITY, 2, 0))));
    Randomness random = new Randomness(6);
    for (int trial = 0; trial < 1000; trial++) {
      double[] unfolded = {10 * random.gaussian(), 10 * random.gaussian()};

      assertThat(folding.unfoldNear(folding.fold(unfolded), unfolded))
          .containsExactly(unfolded, within(1e-9));
    }
  }
}
