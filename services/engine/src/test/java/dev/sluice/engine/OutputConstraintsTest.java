package dev.sluice.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.optimizer.Randomness;
import dev.sluice.study.Params;
import dev.sluice.study.Result;
import dev.sluice.study.Result.Feasibility;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class OutputConstraintsTest {
  private static double[] trade(Params p, Randomness random) {
    return new double[] {
      p.flat()[0] + 0.1 * random.gaussian(), 1 - p.flat()[0] + 0.1 * random.gaussian()
    };
  }

  private static Result run(
      String x,
      String constraint,
      String budget,
      long seed,
      BiFunction<Params, Randomness, double[]> simulator) {
    return Fixtures.runRows(
        "parameters: {x: {%s}}\noutputs: [cost, late]\nconstraints: [%s]\nsolver: boundary\nbudget: {%s}\nseed: %d"
            .formatted(x, constraint, budget, seed),
        simulator);
  }

  private static double x(Result result) {
    return (Double) result.recommendation().params().get("x");
  }

  @Test
  void aCheaperStartThatBreaksTheLimitIsNotKept() {
    Result result =
        run(
            "min: 0, max: 2, start: 0",
            "late <= 0.2",
            "evaluations: 1000",
            1,
            OutputConstraintsTest::trade);

    assertThat(x(result)).isBetween(0.8, 0.87);
    assertThat(result.keptStart()).isFalse();
    assertThat(result.evaluations()).isEqualTo(1000);
    assertThat(result.start().constraints())
        .containsExactly(new Result.Judged("late <= 0.2", Feasibility.BROKEN));
    assertThat(result.notes()).anyMatch(note -> note.startsWith("The start breaks 'late <= 0.2'"));
  }

  @Test
  void aLowerLimitWorksToo() {
    Result result =
        run("min: 0, max: 2", "cost >= 1.5", "evaluations: 600", 2, OutputConstraintsTest::trade);

    assertThat(x(result)).isBetween(1.5, 1.58);
  }

  @Test
  void aFeasibleStartThatNothingBeatsIsKept() {
    Result result =
        run(
            "min: 1, max: 2, start: 1",
            "late <= 0.5",
            "evaluations: 600",
            3,
            OutputConstraintsTest::trade);

    assertThat(result.keptStart()).isTrue();
    assertThat(result.recommendation().worstVerdict()).isEqualTo(Feasibility.HOLDS);
  }

  @Test
  void withoutAFeasiblePointItGivesTheNearestAndItsMiss() {
    Result result =
        run("min: 0, max: 0.5", "late <= 0.2", "evaluations: 600", 4, OutputConstraintsTest::trade);

    assertThat(x(result)).isCloseTo(0.5, within(0.01));
    assertThat(result.recommendation().worstVerdict()).isEqualTo(Feasibility.BROKEN);
    assertThat(result.notes().get(0)).startsWith("No feasible point was found");
    assertThat(result.notes().get(1))
        .matches("It misses 'late <= 0.2' by 0\\.[23]\\d* \\(.* to .*\\)\\.");
  }

  @Test
  void anEvaluationWithoutTheLimitedOutputFails() {
    Result result =
        run(
            "min: 0, max: 2",
            "late <= 0.2",
            "evaluations: 300",
            5,
            (p, random) -> new double[] {p.flat()[0], random.below(4) == 0 ? Double.NaN : 0});

    assertThat(result.failedEvaluations()).isBetween(45L, 110L);
  }

  @Test
  void aTargetIsReachedOnlyByAFeasiblePoint() {
    String x = "min: 0, max: 2, start: 0";

    assertThat(
            run(x, "late <= 0.2", "evaluations: 1000, target: 0.5", 6, OutputConstraintsTest::trade)
                .stopReason())
        .isEqualTo(Result.StopReason.EVALUATIONS);
    assertThat(
            run(x, "late <= 5", "evaluations: 1000, target: 0.5", 6, OutputConstraintsTest::trade)
                .stopReason())
        .isEqualTo(Result.StopReason.TARGET);
  }

  @Test
  void everyBudgetIsSpentExactly() {
    for (int budget : new int[] {2, 3, 7, 25, 103}) {
      assertThat(
              run(
                      "min: 0, max: 2",
                      "late <= 0.2",
                      "evaluations: " + budget,
                      7,
                      OutputConstraintsTest::trade)
                  .evaluations())
          .isEqualTo(budget);
    }
    Result given =
        run(
            "min: 0, max: 2",
            "late <= 0.2",
            "evaluations: 900, measurement: 400",
            7,
            OutputConstraintsTest::trade);
    assertThat(given.recommendation().samples() + given.start().samples()).isEqualTo(400);
  }

  @Test
  void anEventThatNeverCameNeedsEnoughSamplesToBeCalledRare() {
    BiFunction<Params, Randomness, double[]> never =
        (p, random) -> new double[] {random.gaussian(), 0};

    assertThat(
            run("min: 0, max: 1", "late <= 0.001", "evaluations: 300", 8, never)
                .recommendation()
                .worstVerdict())
        .isEqualTo(Feasibility.UNCLEAR);
    assertThat(
            run("min: 0, max: 1", "late <= 0.5", "evaluations: 300", 8, never)
                .recommendation()
                .worstVerdict())
        .isEqualTo(Feasibility.HOLDS);
  }

  private static Result race(String constraint, long seed) {
    return Fixtures.runRows(
        "candidates: {a: {x: 0.1}, b: {x: 0.7}, c: {x: 0.9}, d: {x: 1.5}}\noutputs: [cost, late]\nconstraints: [%s]\nbudget: {evaluations: 400}\nseed: %d"
            .formatted(constraint, seed),
        OutputConstraintsTest::trade);
  }

  @Test
  void theCheapestFeasibleCandidateWins() {
    for (int seed = 0; seed < 20; seed++) {
      Result result = race("late <= 0.2", seed);

      assertThat(x(result)).isGreaterThan(0.8);
      assertThat(result.recommendation().worstVerdict()).isNotEqualTo(Feasibility.BROKEN);
      assertThat(result.start().constraints())
          .containsExactly(new Result.Judged("late <= 0.2", Feasibility.BROKEN));
      assertThat(result.notes()).anyMatch(note -> note.startsWith("The start breaks"));
    }
    assertThat(x(race("late <= 0.2", 20))).isEqualTo(0.9);
  }

  @Test
  void withoutAFeasibleCandidateItGivesTheNearestAndSaysSo() {
    Result result = race("late <= -1", 1);

    assertThat(x(result)).isEqualTo(1.5);
    assertThat(result.recommendation().worstVerdict()).isEqualTo(Feasibility.BROKEN);
    assertThat(result.notes().get(0)).startsWith("No feasible point was found");
  }

  /**
   * Only one staffing is feasible within 2% of the least cost, and it is 0.012 inside the limit.
   */
  @Test
  @Tag("full")
  void theCallCentreUsuallyGetsItsCheapestFeasibleStaffing() {
    Map<String, Object> best = Map.of("staff", List.of(6L, 12L, 8L), "rule", "short-first");
    long found =
        LongStream.range(0, 12)
            .mapToObj(
                seed ->
                    Fixtures.runRows(
                        CallCentre.STUDY + "solver: branches\nseed: " + seed, CallCentre::day))
            .filter(result -> result.recommendation().params().equals(best))
            .count();

    assertThat(found).isGreaterThanOrEqualTo(7);
  }

  /** The mean of {@code late} is 1 − x, with normal, skewed and 0/1 noise in turn. */
  private static BiFunction<Params, Randomness, double[]> late(long kind) {
    return (p, random) -> {
      double mean = 1 - p.flat()[0];
      double late =
          kind % 3 == 0
              ? mean + 0.2 * random.gaussian()
              : kind % 3 == 1
                  ? -mean * Math.log(1 - random.uniform())
                  : random.uniform() < mean ? 1 : 0;
      return new double[] {p.flat()[0], late};
    };
  }

  @Test
  @Tag("full")
  void holdsIsSeldomWrongWhenTheOptimumLiesOnTheLimit() {
    int holds = 0;
    int wrong = 0;
    int feasible = 0;
    for (int seed = 0; seed < 500; seed++) {
      Result result = run("min: 0, max: 1", "late <= 0.2", "evaluations: 500", seed, late(seed));
      boolean said = result.recommendation().worstVerdict() == Feasibility.HOLDS;
      holds += said ? 1 : 0;
      feasible += x(result) >= 0.8 ? 1 : 0;
      wrong += said && x(result) < 0.8 ? 1 : 0;
    }
    System.out.printf(
        "Of 500 answers, %d are feasible, %d hold, and %d of those wrongly.%n",
        feasible, holds, wrong);

    assertThat(wrong).isLessThanOrEqualTo(25);
    assertThat(holds).isGreaterThan(150);
    assertThat(feasible).isGreaterThan(450);
  }

  @Test
  @Tag("full")
  void holdsIsSeldomSaidOfAPointJustBeyondTheLimit() {
    long holds =
        LongStream.range(0, 500)
            .mapToObj(
                seed ->
                    run(
                        "min: 0.7999, max: 0.7999",
                        "late <= 0.2",
                        "evaluations: 100",
                        seed,
                        late(seed)))
            .filter(result -> result.recommendation().worstVerdict() == Feasibility.HOLDS)
            .count();
    System.out.printf("Of 500 points just beyond the limit, %d hold.%n", holds);

    assertThat(holds).isLessThanOrEqualTo(25);
  }
}
