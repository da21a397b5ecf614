package dev.sluice.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class TradeOffsTest {
  @Test
  void eachPointOfTheFrontHasItsOutputsAndVerdicts() {
    Answer answer =
        Optimization.minimize()
            .integer("n", 0, 4)
            .minimizing("cost")
            .maximizing("speed")
            .constraint("cost <= 25")
            .solver("pareto")
            .evaluations(600)
            .runOutputs(
                (point, seed) ->
                    Map.of("cost", 10 * point.getInt("n"), "speed", point.getInt("n")));

    assertThat(answer.front().stream().map(it -> it.output("speed").mean()))
        .containsExactly(0.0, 1.0, 2.0);
    assertThat(answer.verdicts()).isEqualTo(Map.of("cost <= 25", ConstraintVerdict.HOLDS));
    assertThat(answer.point().getInt("n")).isEqualTo(1);
  }
}
