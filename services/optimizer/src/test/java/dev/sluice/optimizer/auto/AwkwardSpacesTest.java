package dev.sluice.optimizer.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Samples;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverLoop;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The search's quality where the space or the budget is unusual. */
class AwkwardSpacesTest {

  @Test
  void searchesOneParameter() {
    assertThat(Trials.medianRegret(Trials.box(1), 1000, Trials::noisyBowl, Trials::bowl))
        .isLessThan(1e-3);
  }

  @Test
  void reachesACorner() {
    Box box = Box.cube(-4.5, 0.5, new double[] {-2, -2, -2, -2});

    assertThat(Trials.run(box, 1000, 1, Trials::noisyBowl))
        .containsExactly(new double[] {0.5, 0.5, 0.5, 0.5}, within(0.15));
    assertThat(Trials.run(box, 400, 1, (x, random) -> Trials.bowl(x))).containsOnly(0.5);
  }

  @Test
  @Tag("full")
  void crossesFromCornerToCornerWithAHundredParameters() {
    double[] corner = new double[100];
    Arrays.fill(corner, -4);

    double[] found = Trials.run(Box.cube(-4, 1, corner), 5000, 1, Trials::noisyBowl);

    assertThat(Trials.bowl(found)).isLessThan(1e-3 * Trials.bowl(corner));
  }

  @Test
  void travelsFarAlongAxesWithoutBounds() {
    Box box = Box.unbounded(new double[] {-1000, 300, 0});

    assertThat(Trials.medianRegret(box, 2000, Trials::noisyBowl, Trials::bowl)).isLessThan(0.01);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void setsASwitchBesideReals(double noise) {
    Axis real = Axis.real(-2.5, 2.5, 0);
    Box box = new Box(List.of(Trials.integers(0, 1), real, real));
    // The switch moves the reals' optimum too, and is 2.5 when it is on.
    ToDoubleFunction<double[]> mean =
        x -> (x[0] > 1 ? 0 : 1) + Trials.bowl(new double[] {x[1] + x[0] / 5, x[2]});

    assertThat(
            Trials.medianRegret(
                box,
                1500,
                (x, random) -> mean.applyAsDouble(box.snap(x)) + noise * random.gaussian(),
                x -> mean.applyAsDouble(box.snap(x))))
        .isLessThan(0.06);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void findsTheBestIntegers(double noise) {
    Box box = new Box(Collections.nCopies(4, Trials.integers(-10, 9)));

    for (long seed = 0; seed < 3; seed++) {
      double[] found =
          Trials.run(
              box, 2000, seed, (x, random) -> Trials.bowl(box.snap(x)) + noise * random.gaussian());

      assertThat(box.snap(found)).containsOnly(1);
    }
  }

  @Test
  void endsByItselfOnceANoiseFreeSpaceIsExhausted() {
    Box box = new Box(Collections.nCopies(2, Trials.integers(-10, 9)));
    Solver solver = new AutoSolver(Problem.of(box, Trials.SHIFT));

    new SolverLoop(solver, 100_000, Samples.of((x, random) -> Trials.bowl(box.snap(x)), 1)).run();

    assertThat(solver.converged()).isTrue();
  }

  @Test
  void putsABudgetBelowOneStageToUse() {
    Box box = Trials.box(10);
    Samples.Noisy calm = (x, random) -> Trials.bowl(x) + 0.01 * random.gaussian();

    assertThat(Trials.medianRegret(box, 30, calm, Trials::bowl))
        .isLessThan(0.5 * Trials.bowl(box.start()));
  }

  @Test
  void hasASoundAnswerWheneverATimeBudgetEnds() {
    Solver solver = new AutoSolver(Problem.of(Trials.box(5), Trials.SHIFT));
    SolverLoop loop = new SolverLoop(solver, Solver.UNLIMITED, Samples.of(Trials::noisyBowl, 1));

    while (loop.spent() < 10_000 && loop.step()) {
      assertThat(Trials.bowl(solver.recommendation())).isLessThan(2000.0 / (double) loop.spent());
    }
    assertThat(Trials.bowl(solver.recommendation())).isLessThan(1e-3);
    assertThat(solver.insight().noise()).isCloseTo(1, within(0.35));
  }

  @Test
  void goesOnWhenTheBudgetIsExtended() {
    Solver solver = new AutoSolver(Problem.of(Trials.box(5), Trials.SHIFT));
    Function<Batch, List<Summary>> evaluate = Samples.of(Trials::noisyBowl, 1);

    double first = Trials.bowl(new SolverLoop(solver, 200, evaluate).run());

    assertThat(Trials.bowl(new SolverLoop(solver, 10_000, evaluate).run())).isLessThan(first / 5);
  }

  @Test
  @Tag("full")
  void cutsTheRegretAHundredfoldWithAThousandParameters() {
    Box box = Trials.box(1000);

    assertThat(Trials.bowl(Trials.run(box, 200_000, 1, Trials::noisyBowl)))
        .isLessThan(Trials.bowl(box.start()) / 100);
  }

  @Test
  @Tag("full")
  void keepsItsStateSmallAtAnyBudget() {
    Solver solver = new AutoSolver(Problem.of(Trials.box(12), Trials.SHIFT));
    Function<Batch, List<Summary>> evaluate = Samples.of(Trials::noisyBowl, 1);
    new SolverLoop(solver, 100_000, evaluate).run();
    int size = Archive.save(solver).length;

    new SolverLoop(solver, 900_000, evaluate).run();

    assertThat(Archive.save(solver).length)
        .isLessThan(2_000_000)
        .isCloseTo(size, withinPercentage(1));
  }
}
