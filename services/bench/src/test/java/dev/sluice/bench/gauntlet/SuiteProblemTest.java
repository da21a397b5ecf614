package dev.sluice.bench.gauntlet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Randomness;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SuiteProblemTest {

  /** The peers ran on the Python problems, so a comparison is fair only if these are the same. */
  @ParameterizedTest
  @ValueSource(strings = {"gauntlet", "wide", "held-out"})
  void agreesWithPythonOnEachMeanAndEachNoise(String suite) {
    assertThat(SuiteProblem.descriptions(suite)).hasSizeGreaterThanOrEqualTo(12);
    for (JsonNode node : SuiteProblem.descriptions(suite)) {
      NoisyFunction objective = SuiteProblem.of(node).objective();
      JsonNode check = node.required("check");
      double[] x = SuiteProblem.vector(check, "x");
      double mean = objective.mean(x);
      Randomness random = new Randomness(1);
      double[] errors =
          DoubleStream.generate(() -> objective.sample(x, random) - mean).limit(4000).toArray();
      Moments moments = Moments.of(errors);
      String name = node.required("name").asText();

      assertThat(mean)
          .as(name)
          .isCloseTo(check.required("mean").asDouble(), withinPercentage(1e-7));
      assertThat(Math.abs(moments.mean()))
          .as(name)
          .isLessThanOrEqualTo(4 * moments.standardError());
      assertThat(Arrays.stream(errors).map(Math::abs).average().orElseThrow())
          .as(name)
          .isCloseTo(check.required("spread").asDouble(), withinPercentage(25));
    }
  }

  @Test
  void capsEachCellsPartInTheScore() {
    assertThat(Comparison.score(new double[] {1e-9, 4, 0.25, 1}))
        .isCloseTo(Math.sqrt(0.1), within(1e-12));
  }

  @Test
  @Tag("full")
  void autoKeepsItsLeadOnTheGauntlet() {
    double[] ratios =
        SuiteProblem.suite("gauntlet").stream()
            .mapToDouble(
                contest ->
                    new Entrant(1).regret(contest, 1000, 1L << 33)
                        / contest.bestPeer(1000).getValue())
            .toArray();

    assertThat(Comparison.score(ratios)).isLessThan(0.35);
  }
}
