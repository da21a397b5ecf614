package dev.sluice.optimizer.branches;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Coupling;
import dev.sluice.optimizer.Criteria;
import dev.sluice.optimizer.CriterionSummary;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Probe;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.catalogue.Catalogue;
import dev.sluice.optimizer.state.Archive;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BranchSolverTest {
  private static final Axis REAL = Axis.real(-2.5, 2.5, 0);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theChoiceThatIsWorstAtTheStartWinsOnceItIsTuned(int seed) {
    Problem problem = Problem.of(new Box(List.of(Axis.unordered(3, 0), REAL, REAL)), seed);

    double[] x =
        solve(
            problem,
            2000,
            at ->
                at[0] == 2
                    ? square(at[1] - 2) + square(at[2] + 2)
                    : 1 + at[0] + square(at[1]) + square(at[2]),
            false);

    assertThat(x).containsExactly(new double[] {2, 2, -2}, within(0.3));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void choicesTooManyToBranchOnAreRacedInTurn(int reals) {
    double[] x = solve(manyChoices(reals), 3000, BranchSolverTest::mismatches, false);

    assertThat(mismatches(x)).isLessThan(0.2);
  }

  @Test
  void aSavedSearchGoesOnAsIfNothingHadHappened() {
    for (Problem problem :
        List.of(manyChoices(2), Problem.of(new Box(List.of(Axis.unordered(5, 1), REAL)), 1))) {
      assertThat(solve(problem, 600, BranchSolverTest::mismatches, true))
          .isEqualTo(solve(problem, 600, BranchSolverTest::mismatches, false));
    }
  }

  @Test
  void aChoiceThatIsAbsentMakesNoBranches() {
    Coupling secondNeedsFirstAtTwo =
        new Coupling() {
          @Override
          public boolean isActive(int axis, double[] x) {
            return axis != 1 || Double.isNaN(x[0]) || x[0] == 2;
          }
        };
    Box box = new Box(List.of(Axis.unordered(3, 1), Axis.unordered(4, 0)), secondNeedsFirstAtTwo);

    assertThat(Branching.of(box, 6)).hasSize(6).first().isEqualTo(new double[] {1, Double.NaN});
    assertThat(Branching.of(box, 5)).hasSize(3);
  }

  @Test
  void aCheapPointThatBreaksALimitComesLast() {
    ChoiceComparison comparison =
        new ChoiceComparison(manyChoices(0).withCriteria(new Criteria(1, 1)));
    comparison.begin(Collections.nCopies(3, new double[6]), 6);

    comparison.tell(
        comparison.ask(6).orElseThrow(),
        List.of(limited(1, 0.5), limited(3, -1), limited(2, -0.1)));

    assertThat(comparison.ranking()).containsExactly(2, 1, 0);
  }

  private static Summary limited(double cost, double excess) {
    return new Summary(
        Moments.of(cost, cost),
        0,
        Moments.EMPTY,
        List.of(new CriterionSummary(Moments.of(excess, excess), Moments.EMPTY)));
  }

  private static Problem manyChoices(int reals) {
    List<Axis> axes = new ArrayList<>(Collections.nCopies(6, Axis.unordered(4, 0)));
    axes.addAll(Collections.nCopies(reals, REAL));
    return Problem.of(new Box(axes), 1);
  }

  private static double mismatches(double[] x) {
    return IntStream.range(0, x.length)
        .mapToDouble(i -> i < 6 ? Math.min(1, square(x[i] - i % 4)) : square(x[i] - 1))
        .sum();
  }

  private static double square(double x) {
    return x * x;
  }

  private static double[] solve(
      Problem problem, long budget, ToDoubleFunction<double[]> mean, boolean restoring) {
    Randomness noise = new Randomness(7);
    Solver solver = create(problem);
    Deque<Batch> open = new ArrayDeque<>();
    long left = budget;
    while (true) {
      for (var batch = solver.ask(left); batch.isPresent(); batch = solver.ask(left)) {
        open.add(batch.get());
        left -= batch.get().samples();
      }
      if (open.isEmpty()) {
        assertThat(left).isNotNegative();
        return solver.recommendation();
      }
      if (restoring) {
        byte[] saved = Archive.save(solver);
        solver = create(problem);
        Archive.restore(solver, saved);
      }
      List<Summary> summaries = new ArrayList<>();
      for (Probe probe : open.element().probes()) {
        double[] values =
            IntStream.range(0, (int) probe.replicates())
                .mapToDouble(i -> mean.applyAsDouble(probe.x()) + 0.05 * noise.gaussian())
                .toArray();
        summaries.add(new Summary(Moments.of(values), 0, Moments.EMPTY));
      }
      solver.tell(open.remove(), summaries);
    }
  }

  private static Solver create(Problem problem) {
    return new BranchSolver(problem, part -> Catalogue.named("cma-es").create(part, Map.of()));
  }
}
