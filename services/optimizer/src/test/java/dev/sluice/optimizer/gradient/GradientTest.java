package dev.sluice.optimizer.gradient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Samples;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverLoop;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.WholeAxis;
import dev.sluice.optimizer.catalogue.Catalogue;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GradientTest {
  private static final Box BOX = Box.cube(-2.5, 2.5, new double[3]);

  private static double[] minimize(String name, Box box, long budget, Samples.Noisy function) {
    Solver solver = Catalogue.named(name).create(Problem.of(box, 1), Map.of());
    Samples.Noisy snapped = (x, random) -> function.sample(box.snap(x), random);
    return box.snap(new SolverLoop(solver, budget, Samples.of(snapped, 2)).run());
  }

  /** A tilted bowl, least where every coordinate is {@code optimum}. */
  private static double bowl(double[] x, double optimum) {
    double tilt = x[0] + x[1] - 2 * optimum;
    return tilt * tilt + Arrays.stream(x).map(each -> (each - optimum) * (each - optimum)).sum();
  }

  @ParameterizedTest
  @CsvSource({"1, -0.33333333333", "0.5, 2.66666666667"})
  void aSymmetricStencilHasFabiansWeights(double scale, double weight) {
    Stencil stencil = new Stencil(4);
    for (double place : new double[] {-1, -0.5, 0.5, 1}) {
      stencil.add(place, new Summary(Moments.of(place == scale ? 1 : 0), 0, Moments.EMPTY));
    }

    assertThat(2 * stencil.slope(0)).isCloseTo(weight, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "fabian, 1e-18, 0", "fabian, 1e18, 0", "fabian, 1, 1e9",
    "newton, 1e-18, 0", "newton, 1e18, 0", "newton, 1, 1e9"
  })
  void theScaleOfTheValuesChangesNothing(String name, double scale, double offset) {
    Samples.Noisy plain = (x, random) -> bowl(x, 1) + random.gaussian();

    double[] found =
        minimize(name, BOX, 20_000, (x, random) -> scale * plain.sample(x, random) + offset);

    assertThat(found).containsExactly(minimize(name, BOX, 20_000, plain), within(1e-4));
    assertThat(bowl(found, 1)).isLessThan(0.02);
  }

  @ParameterizedTest
  @CsvSource({"fabian, 2.4", "fabian, 3", "newton, 2.4", "newton, 3"})
  void findsAnOptimumBesideABoundOrOnIt(String name, double optimum) {
    double best = Math.min(2.5, optimum);

    double[] found = minimize(name, BOX, 5000, (x, random) -> bowl(x, optimum));

    assertThat(found).containsExactly(new double[] {best, best, best}, within(1e-2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fabian", "newton"})
  void staysWhereTheSimulatorWorks(String name) {
    double[] found = minimize(name, BOX, 20_000, (x, r) -> x[2] > 0.8 ? Double.NaN : bowl(x, 1));

    assertThat(found[2]).isBetween(0.7, 0.8);
    assertThat(found[0]).isCloseTo(1, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fabian", "newton"})
  void takesManyAxesInBlocks(String name) {
    Box box = Box.cube(-2.5, 2.5, new double[300]);

    double[] found = minimize(name, box, 60_000, (x, random) -> bowl(x, 0.1));

    assertThat(bowl(found, 0.1)).isLessThan(1e-3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fabian", "newton"})
  void movesAlongIntegers(String name) {
    Box box =
        new Box(List.of(new WholeAxis(-3, 3, -3), Axis.real(-3, 3, 0), new WholeAxis(0, 1, 0)));

    double[] found = minimize(name, box, 20_000, (x, r) -> bowl(x, 1) + 0.1 * r.gaussian());

    assertThat(found).containsExactly(new double[] {1, 1, 1}, within(0.2));
  }

  @Test
  void onlyThePrintedNewtonStepClimbsToAMaximum() {
    QuadraticModel hill = new QuadraticModel(new double[] {1}, new double[][] {{-2}});

    assertThat(hill.step(1, false)).containsExactly(0.5);
    assertThat(hill.step(1, true)).containsExactly(-0.5);
  }
}
