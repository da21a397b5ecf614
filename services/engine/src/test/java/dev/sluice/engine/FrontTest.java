package dev.sluice.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.study.Result;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class FrontTest {
  /** The front runs from x = −1, where cost is least, to x = 1, where profit is most. */
  private static Result run(String more, int budget) {
    return Fixtures.runRows(
        "parameters: {x: {min: -3, max: 3, start: 2.5}, y: {min: -3, max: 3, start: 2}}\noutputs: [cost, profit, risk]\n"
            + "objectives: {cost: minimize, profit: maximize}\nsolver: pareto\nbudget: {evaluations: %d}\n%s"
                .formatted(budget, more),
        (p, random) -> {
          double[] at = p.flat();
          return new double[] {
            cost(at[0], at[1]) + 0.2 * random.gaussian(),
            -cost(-at[0], at[1]) + 0.2 * random.gaussian(),
            at[0] + 0.1 * random.gaussian()
          };
        });
  }

  private static double cost(double x, double y) {
    return (x + 1) * (x + 1) + y * y;
  }

  private static double at(Result.Point point, String name) {
    return (Double) point.params().get(name);
  }

  @Test
  void theFrontIsMeasuredAfreshAndSortedAndHoldsTheRecommendation() {
    Result result = run("", 3000);

    assertThat(result.evaluations()).isEqualTo(3000);
    assertThat(result.front()).hasSizeBetween(9, 12).contains(result.recommendation());
    assertThat(result.front().stream().map(it -> it.outputs().get("cost").mean())).isSorted();
    assertThat(result.front().stream().map(it -> it.outputs().get("profit").mean())).isSorted();
    assertThat(at(result.recommendation(), "x")).isCloseTo(0, within(0.3));
    for (Result.Point point : result.front()) {
      assertThat(point.samples()).isGreaterThanOrEqualTo(27);
      assertThat(point.mean()).isCloseTo(cost(at(point, "x"), at(point, "y")), within(0.17));
    }
  }

  @Test
  void aConstraintCutsTheFrontShort() {
    Result result = run("constraints: [risk <= 0]", 3000);

    assertThat(result.front())
        .hasSizeGreaterThan(6)
        .allMatch(it -> at(it, "x") < 0.02)
        .allMatch(it -> it.constraints().size() == 1);
  }

  @Test
  void withoutAFeasiblePointTheFrontIsEmpty() {
    Result result = run("constraints: [risk <= -4]", 1000);

    assertThat(result.front()).isEmpty();
    assertThat(at(result.recommendation(), "x")).isLessThan(-2.8);
    assertThat(result.notes().get(0)).startsWith("No feasible point was found");
  }

  @Test
  void eachChoiceHoldsThePartOfTheFrontWhereItIsBest() {
    Result result =
        Fixtures.runRows(
            "parameters: {x: {min: 0, max: 1}, kind: {choices: [poor, low, high]}}\nobjectives: {a: minimize, b: minimize}\nbudget: {evaluations: 2500}",
            (p, random) -> {
              double x = p.flat()[0];
              double[][] costs = {
                {x + 0.5, 1.5 - x}, {x / 2, 1 - x / 2}, {0.5 + x / 2, 0.5 - x / 2}
              };
              return Arrays.stream(costs[(int) p.flat()[1]])
                  .map(it -> it + 0.02 * random.gaussian())
                  .toArray();
            });

    assertThat(result.evaluations()).isEqualTo(2500);
    assertThat(result.front()).hasSizeBetween(8, 13);
    assertThat(result.front().stream().map(it -> it.params().get("kind")).distinct())
        .containsExactly("low", "high");
  }

  @Test
  void choicesAloneMakeAFront() {
    Result result =
        Fixtures.runRows(
            "parameters: {kind: {choices: [poor, low, high]}}\nobjectives: {a: minimize, b: minimize}\nbudget: {evaluations: 300}",
            (p, random) ->
                Arrays.stream(new double[][] {{2, 2}, {0, 1}, {1, 0}}[(int) p.flat()[0]])
                    .map(it -> it + 0.05 * random.gaussian())
                    .toArray());

    assertThat(result.front().stream().map(it -> it.params().get("kind")))
        .containsExactly("low", "high");
  }

  @Test
  void everyBudgetIsSpentExactly() {
    for (int budget : new int[] {2, 3, 7, 25, 103}) {
      Result result = run("", budget);

      assertThat(result.evaluations()).isEqualTo(budget);
      assertThat(result.front()).isNotEmpty();
    }
  }
}
