package dev.sluice.optimizer.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Probe;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Samples;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverException;
import dev.sluice.optimizer.SolverLoop;
import dev.sluice.optimizer.SolverType;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.ValueRange;
import dev.sluice.optimizer.state.Archive;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every solver in the catalogue promises, with no options. */
class SolverContractTest {
  private static final int BUDGET = 3000;

  /** A bowl with values in [0, 1], so that the race can run on it too. */
  private static final Samples.Noisy BOWL =
      (x, random) -> {
        double squares = Arrays.stream(x).map(each -> (each - 1) * (each - 1)).sum();
        return 0.9 * squares / (squares + 8) + 0.1 * random.uniform();
      };

  static Stream<String> solvers() {
    return Catalogue.types().stream().map(SolverType::name);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void theSeedDecidesTheRun(String name) {
    List<String> run = trace(name, problem(3, 1), BUDGET, BOWL, false);

    assertThat(run)
        .hasSizeGreaterThan(2)
        .isEqualTo(trace(name, problem(3, 1), BUDGET, BOWL, false));
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void savingAndRestoringAtEveryStepChangesNothing(String name) {
    Problem problem = problem(3, 2);

    assertThat(trace(name, problem, BUDGET, BOWL, true))
        .isEqualTo(trace(name, problem, BUDGET, BOWL, false));
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void keepsAnyBudget(String name) {
    for (int budget : new int[] {1, 2, 7, 30, 211}) {
      assertThat(trace(name, problem(10, 3), budget, BOWL, false)).isNotEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void staysInsideWhenTheOptimumLiesBeyondACorner(String name) {
    Problem problem = problem(2, 4).withBox(Box.cube(-4.5, 0.5, new double[] {-4.5, -4.5}));

    assertThat(trace(name, problem, BUDGET, BOWL, false)).hasSizeGreaterThan(2);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void worksWithOneParameter(String name) {
    Solver solver = create(name, problem(1, 5));

    double[] found = new SolverLoop(solver, 30_000, Samples.of(BOWL, 5)).run();

    assertThat(found[0]).isCloseTo(1, within(0.7));
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void toleratesFailedAndConstantSamples(String name) {
    List<Samples.Noisy> awkward =
        List.of(
            (x, random) -> Double.NaN,
            (x, random) -> 0.5,
            (x, random) -> x[0] > 0.5 ? Double.NaN : BOWL.sample(x, random),
            (x, random) -> random.uniform() < 0.3 ? Double.NaN : BOWL.sample(x, random));
    for (Samples.Noisy function : awkward) {
      assertThat(trace(name, problem(2, 6), BUDGET, function, false)).hasSizeGreaterThan(1);
    }
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void survivesDivergenceAndOverflow(String name) {
    Problem unbounded = problem(2, 7).withBox(Box.unbounded(new double[2]));
    try {
      create(name, unbounded);
    } catch (SolverException refusal) {
      assertThat(name).isEqualTo("bernstein-race");
      assertThat(refusal).hasMessageContaining("bound");
      return;
    }
    Samples.Noisy bottomless = (x, random) -> -1e300 * x[0] * x[0] * (1 + random.uniform());

    assertThat(trace(name, unbounded, BUDGET, bottomless, false)).hasSizeGreaterThan(1);
    assertThat(trace(name, unbounded, 10 * BUDGET, (x, random) -> x[0], false))
        .hasSizeGreaterThan(1);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void halvesTheRegretOnAMildlyNoisyBowl(String name) {
    ToDoubleFunction<double[]> regret =
        x ->
            BOWL.sample(x, new Randomness(0)) - BOWL.sample(new double[] {1, 1}, new Randomness(0));
    for (long seed = 0; seed < 3; seed++) {
      Problem problem = problem(2, seed);

      double[] found = new SolverLoop(create(name, problem), 100_000, Samples.of(BOWL, seed)).run();

      assertThat(regret.applyAsDouble(found))
          .isLessThan(regret.applyAsDouble(problem.box().start()) / 2);
    }
  }

  private static Problem problem(int dimension, long seed) {
    return new Problem(
        Box.cube(-2.5, 2.5, new double[dimension]), seed, 8, false, ValueRange.UNDECLARED);
  }

  private static Solver create(String name, Problem problem) {
    return Catalogue.named(name).create(problem, Map.of());
  }

  /** Runs a solver, checks the bounds and the budget at each step, and returns all that it said. */
  private static List<String> trace(
      String name, Problem problem, long budget, Samples.Noisy function, boolean restoring) {
    Function<Batch, List<Summary>> evaluate = Samples.of(function, 99);
    Solver solver = create(name, problem);
    Deque<Batch> open = new ArrayDeque<>();
    List<String> trace = new ArrayList<>();
    long left = budget;
    while (true) {
      if (restoring) {
        byte[] saved = Archive.save(solver);
        solver = create(name, problem);
        Archive.restore(solver, saved);
      }
      double[] recommendation = solver.recommendation();
      assertInside(recommendation, problem);
      Insight insight = solver.insight();
      trace.add(Arrays.toString(recommendation) + insight.estimate() + " " + insight.noise());
      byte[] before = restoring ? Archive.save(solver) : null;
      Optional<Batch> asked = left == 0 || solver.converged() ? Optional.empty() : solver.ask(left);
      if (asked.isPresent()) {
        assertThat(asked.get().samples()).isLessThanOrEqualTo(left);
        left -= asked.get().samples();
        open.add(asked.get());
        for (Probe probe : asked.get().probes()) {
          assertInside(probe.x(), problem);
          trace.add(Arrays.toString(probe.x()) + probe.replicates());
        }
        continue;
      }
      if (restoring) {
        assertThat(Arrays.equals(Archive.save(solver), before))
            .as("an empty answer changes no state")
            .isTrue();
      }
      if (open.isEmpty()) {
        return trace;
      }
      solver.tell(open.peek(), evaluate.apply(open.poll()));
    }
  }

  private static void assertInside(double[] x, Problem problem) {
    if (!Arrays.equals(x, problem.box().clip(x))) {
      throw new AssertionError("outside the box: " + Arrays.toString(x));
    }
  }
}
