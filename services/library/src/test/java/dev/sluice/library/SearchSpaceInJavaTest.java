package dev.sluice.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SearchSpaceInJavaTest {
  @Test
  void choicesConditionsGridsAndConstraintsReachTheObjective() {
    Answer answer =
        Optimization.minimize()
            .choice("rule", "1", "true")
            .parameter("width", Domain.choices(List.of(16, 32)).ordered().startChoice(32))
            .parameter("boost", Domain.real(1, 2).multipleOf(0.5).when("rule", List.of("1")))
            .parameter("w", Domain.real(0, 1).size(List.of(1, 2)))
            .constraint("sum(w) == 1")
            .constraint("w[0][0] <= 0.75")
            .solver("branches")
            .evaluations(800)
            .run(
                (point, seed) ->
                    point.get("width") / 16
                        + (point.has("boost") ? point.get("boost") : 0)
                        + point.vector("w")[1]);

    assertThat(answer.point().toMap())
        .containsEntry("rule", "true")
        .containsEntry("width", 16L)
        .doesNotContainKey("boost");
    assertThat(answer.point().choice("rule")).isEqualTo("true");
    assertThat(answer.point().vector("w")[0]).isBetween(0.6, 0.75);
  }
}
