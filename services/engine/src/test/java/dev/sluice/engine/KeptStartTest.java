package dev.sluice.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.optimizer.Randomness;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * How often a study hands back a worse point than its start, and how often it throws a real gain
 * away. It prints its tables. {@code -Dsolver}, {@code -Druns} and {@code -Dbudgets} change them.
 */
@Tag("full")
class KeptStartTest {
  private static final String SOLVER = System.getProperty("solver", "cma-es");
  private static final int RUNS = Integer.getInteger("runs", 100);

  /** The regret at a distance from the optimum, under noise of deviation 1. */
  private record Shape(String name, DoubleUnaryOperator regret) {}

  private static final List<Shape> SHAPES =
      List.of(
          new Shape("narrow", r -> 5 * (1 - Math.exp(-r * r / 0.01))),
          new Shape("steep", r -> 100 * r),
          new Shape("noisy", r -> r * r),
          new Shape("shallow", r -> 0.3 * (1 - Math.exp(-r * r / 0.01))));

  @Test
  void aStartAtTheOptimumIsRarelyGivenUpForAWorsePoint() {
    int worse = 0;
    int runs = 0;
    for (Shape shape : SHAPES) {
      for (long budget : budgets("30,100,1000")) {
        int worseHere = 0;
        for (int seed = 0; seed < RUNS; seed++) {
          Result result =
              AskTell.run(
                  study(budget, seed, 0),
                  (p, s) ->
                      shape.regret.applyAsDouble(norm(p.flat())) + new Randomness(s).gaussian());
          worseHere += shape.regret.applyAsDouble(norm(answer(result))) > 0.2 ? 1 : 0;
          assertThat(result.keptStart()).isEqualTo(norm(answer(result)) == 0);
        }
        System.out.printf(
            Locale.ROOT,
            "%-8s %6d: worse in %.1f%%%n",
            shape.name,
            budget,
            100.0 * worseHere / RUNS);
        worse += worseHere;
        runs += RUNS;
      }
    }
    assertThat((double) worse / runs).isLessThan(0.05);
  }

  @Test
  void aRealGainSurvivesHeavyNoise() {
    assertThat(
            shareLost("times lognormal", (regret, random) -> regret * Math.exp(random.gaussian())))
        .isLessThan(0.1);
    assertThat(
            shareLost("plus lognormal", (regret, random) -> regret + Math.exp(random.gaussian())))
        .isLessThan(0.1);
  }

  /** The runs that kept the start, of regret 6.75, over a point with under a third of that. */
  private static double shareLost(String name, ToDoubleBiFunction<Double, Randomness> noisy) {
    int lost = 0;
    long[] budgets = budgets("40,100,1000");
    for (long budget : budgets) {
      int lostHere = 0;
      for (int seed = 0; seed < RUNS; seed++) {
        double[] lastRival = {0};
        Result result =
            AskTell.run(
                study(budget, seed, 1.5),
                (p, s) -> {
                  double regret = Math.pow(norm(p.flat()), 2);
                  lastRival[0] = p.flat()[0] == 1.5 ? lastRival[0] : regret;
                  return noisy.applyAsDouble(regret, new Randomness(s));
                });
        lostHere += result.keptStart() && lastRival[0] < 6.75 / 3 ? 1 : 0;
      }
      System.out.printf(
          Locale.ROOT, "%-16s %6d: lost in %.1f%%%n", name, budget, 100.0 * lostHere / RUNS);
      lost += lostHere;
    }
    return (double) lost / RUNS / budgets.length;
  }

  private static Study study(long budget, int seed, double start) {
    return Fixtures.study(
        "parameters: {x: {size: 3, min: -2, max: 3, start: %s}}\nsimulator: {name: s}\nsolver: %s\nbudget: {evaluations: %d}\nseed: %d"
            .formatted(start, SOLVER, budget, seed));
  }

  private static long[] budgets(String usual) {
    return Arrays.stream(System.getProperty("budgets", usual).split(",", -1))
        .mapToLong(Long::parseLong)
        .toArray();
  }

  private static double[] answer(Result result) {
    return ((List<?>) result.recommendation().params().get("x"))
        .stream().mapToDouble(Double.class::cast).toArray();
  }

  private static double norm(double[] x) {
    return Math.sqrt(Arrays.stream(x).map(it -> it * it).sum());
  }
}
