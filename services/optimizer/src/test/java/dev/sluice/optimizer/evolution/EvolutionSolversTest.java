package dev.sluice.optimizer.evolution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Movable;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Samples;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverLoop;
import dev.sluice.optimizer.SolverType;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.ValueRange;
import dev.sluice.optimizer.WholeAxis;
import dev.sluice.optimizer.catalogue.Catalogue;
import dev.sluice.optimizer.option.InvalidOptionException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EvolutionSolversTest {
  private static final Problem PLANE = Problem.of(Box.cube(-2.5, 2.5, new double[2]), 1);
  private static final Samples.Noisy BOWL = (x, random) -> distance(x) + 0.01 * random.gaussian();

  static Stream<String> solvers() {
    return EvolutionSolvers.types().stream().map(SolverType::name);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void theObjectivesUnitChangesNothing(String name) {
    double[] plain = search(name, Map.of(), PLANE, BOWL);

    for (double unit : new double[] {0x1p-60, 0x1p60}) {
      assertThat(search(name, Map.of(), PLANE, (x, random) -> unit * BOWL.sample(x, random)))
          .isEqualTo(plain);
    }
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void findsAnOptimumBesideAFailingRegion(String name) {
    Samples.Noisy cliff = (x, random) -> x[0] > 1.2 ? Double.NaN : BOWL.sample(x, random);

    double[] found = search(name, Map.of(), PLANE, cliff);

    assertThat(found[0]).isLessThanOrEqualTo(1.2);
    assertThat(distance(found)).isLessThan(0.1);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void doesNotFreezeOnACoarseGrid(String name) {
    Box grid = new Box(List.of(new WholeAxis(-3, 3, -2), Axis.real(-2.5, 2.5, 0)));
    Map<String, ?> timid = Map.of(name.equals("spsa") ? "c" : "sigma", 0.05);

    assertThat(grid.snap(search(name, timid, PLANE.withBox(grid), BOWL))[0]).isEqualTo(1);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void leavesAStartOnTheEdgeOfFailure(String name) {
    Samples.Noisy cliff = (x, random) -> x[0] < 0 ? Double.NaN : distance(x);

    assertThat(distance(search(name, Map.of(), PLANE, cliff))).isLessThan(0.1);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void goesOnFromASharedPointEvenInMidGeneration(String name) {
    Solver solver =
        Catalogue.named(name).create(PLANE.withBox(Box.unbounded(new double[2])), Map.of());
    new SolverLoop(solver, 501, Samples.of(BOWL, 1)).run();
    double stepSize = solver.insight().stepSize();

    ((Movable) solver).moveTo(new double[] {100, 100});

    assertThat(solver.recommendation()).containsExactly(100, 100);
    assertThat(solver.insight().stepSize()).isEqualTo(stepSize);
    assertThat(solver.ask(1000).orElseThrow().probes())
        .allSatisfy(probe -> assertThat(probe.x()[0]).isCloseTo(100, within(20.0)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"one-plus-one", "sa-es", "rsaes", "tbpsa"})
  void everyStrategyTakesBernsteinStopping(String name) {
    Map<String, ?> options = Map.of("resampling", Map.of("count", 200, "stopping", "bernstein"));
    Solver solver = Catalogue.named(name).create(PLANE, options);

    double[] found = new SolverLoop(solver, 50_000, Samples.of(BOWL, 1)).run();

    assertThat(distance(found)).isLessThan(0.05);
    assertThat(solver.insight().bernsteinStops()).isPositive();
  }

  @Test
  void onePlusOneJudgesAnOffspringAgainstAllOfItsParentsSamples() {
    assertThat(stepSizeAfter(PLANE, 0, 1, 10, 6)).isEqualTo(0.84 * 0.84);
    assertThat(stepSizeAfter(PLANE, 0, 1, 10, 4)).isEqualTo(0.84 * 2);
  }

  @Test
  void withCommonSeedsOnePlusOneComparesOnlyWithinARound() {
    Problem common = new Problem(PLANE.box(), 1, 1, true, ValueRange.UNDECLARED);

    assertThat(stepSizeAfter(common, 0, 1, 10, 6)).isEqualTo(0.84 * 2);
  }

  @Test
  void tbpsaDoublesItsPopulationUpToItsLimitWhenNothingImproves() {
    Solver solver = Catalogue.named("tbpsa").create(PLANE, Map.of("maxMu", 6));
    Function<Batch, List<Summary>> flat = Samples.of((x, random) -> 1, 1);
    List<Integer> sizes = new ArrayList<>();
    for (int generation = 0; generation < 20; generation++) {
      Batch batch = solver.ask(Solver.UNLIMITED).orElseThrow();
      sizes.add(batch.probes().size());
      solver.tell(batch, flat.apply(batch));
    }

    assertThat(Stream.of(4, 5, 9, 10, 19).map(sizes::get)).containsExactly(8, 16, 16, 24, 24);
  }

  @Test
  void aBudgetSmallerThanThePopulationIsStillUsed() {
    Solver solver = Catalogue.named("rsaes").create(PLANE, Map.of());
    SolverLoop loop = new SolverLoop(solver, 15, Samples.of(BOWL, 1));

    assertThat(distance(loop.run())).isLessThan(distance(PLANE.box().start()));
    assertThat(loop.spent()).isEqualTo(15);
  }

  @Test
  void moreParentsThanOffspringAreRefused() {
    assertThatThrownBy(() -> Catalogue.named("sa-es").create(PLANE, Map.of("mu", 5)))
        .isInstanceOf(InvalidOptionException.class)
        .hasMessageContaining("at most lambda, which is 4");
  }

  @ParameterizedTest
  @CsvSource({"rsaes, lambda, 10000", "tbpsa, mu, 2500"})
  void aGenerationTooLargeForMemoryIsRefused(String name, String option, int most) {
    Problem wide = PLANE.withBox(Box.unbounded(new double[10_000]));

    assertThatThrownBy(() -> Catalogue.named(name).create(wide, Map.of()))
        .hasMessageContaining("at most " + most + " with 10000 parameters")
        .isInstanceOfSatisfying(
            InvalidOptionException.class, e -> assertThat(e.path()).containsExactly(option));
    assertThat(Catalogue.named(name).create(wide, Map.of(option, most)).recommendation())
        .hasSize(10_000);
  }

  /** Tells a (1+1)-ES these values, for parent and offspring in turn. */
  private static double stepSizeAfter(Problem problem, double... values) {
    Solver solver = Catalogue.named("one-plus-one").create(problem, Map.of("resampling", 1));
    var script = Arrays.stream(values).iterator();
    new SolverLoop(solver, values.length, Samples.of((x, random) -> script.nextDouble(), 1)).run();
    return solver.insight().stepSize();
  }

  private static double[] search(
      String name, Map<String, ?> options, Problem problem, Samples.Noisy function) {
    Solver solver = Catalogue.named(name).create(problem, options);
    return new SolverLoop(solver, name.equals("rsaes") ? 200_000 : 10_000, Samples.of(function, 1))
        .run();
  }

  /** The squared distance from (1, 1). */
  private static double distance(double[] x) {
    return (x[0] - 1) * (x[0] - 1) + (x[1] - 1) * (x[1] - 1);
  }
}
