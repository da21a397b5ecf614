package dev.sluice.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** The gp solver in whole studies, whose constraints and conditions come from a study file. */
class GpStudiesTest {
  @Test
  void everyPointKeepsALinearConstraintAndTheAnswerLiesOnIt() {
    Study study =
        Fixtures.study(
            """
        parameters: {x: {size: 3, min: -2, max: 2}}
        constraints: ["sum(x) <= 1.5"]
        simulator: {name: s}
        solver: gp
        budget: {evaluations: 60}
        """);

    Result result =
        AskTell.run(
            study,
            (p, seed) -> {
              assertThat(Arrays.stream(p.flat()).sum()).isLessThanOrEqualTo(1.5);
              return Arrays.stream(p.flat()).map(x -> (x - 1) * (x - 1)).sum();
            });

    assertThat(result.failedEvaluations()).isZero();
    assertThat(result.recommendation().mean()).isBetween(0.749, 0.8);
  }

  @Test
  void aParameterOfAnotherChoiceIsTunedToo() {
    Study study =
        Fixtures.study(
            """
        parameters:
          rule: {choices: [plain, tuned], start: plain}
          u: {min: 0, max: 1}
          v: {min: 0, max: 1, when: {rule: [tuned]}}
        simulator: {name: s}
        solver: gp
        budget: {evaluations: 70}
        """);

    Result result =
        AskTell.run(
            study,
            (p, seed) -> {
              double[] x = p.flat();
              return Math.pow(x[1] - 0.7, 2) + (x[0] == 0 ? 1 : 4 * Math.pow(x[2] - 0.8, 2));
            });

    assertThat(result.recommendation().mean()).isLessThan(0.05);
  }
}
