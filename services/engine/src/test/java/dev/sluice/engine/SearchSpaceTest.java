package dev.sluice.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.SolverType;
import dev.sluice.optimizer.catalogue.Catalogue;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class SearchSpaceTest {
  @Test
  void everyKindOfParameterIsSearchedWithinItsBounds() {
    Study study =
        Fixtures.study(
            """
        goal: maximize
        solver: cma-es
        parameters:
          tiny: {min: 0, max: 1e-9}
          huge: {min: 0, max: 1e9}
          rate: {min: 1e-5, max: 0.1, scale: log}
          flag: {min: 0, max: 1, type: integer}
          count: {min: 1, max: 1000, type: integer, scale: log}
          fixed: {min: 7, max: 7}
          edge: {min: 0.1, max: 0.7}
          free: {start: 0, step: 1}
        simulator: {name: s}
        budget: {evaluations: 6000}
        """);

    Result result =
        AskTell.run(
            study,
            (p, seed) -> {
              assertThat(p.get("tiny")).isBetween(0.0, 1e-9);
              assertThat(p.get("rate")).isBetween(1e-5, 0.1);
              assertThat(p.get("edge")).isBetween(0.1, 0.7);
              assertThat(p.toMap().get("flag")).isIn(0L, 1L);
              assertThat(p.get("count"))
                  .isBetween(1.0, 1000.0)
                  .isEqualTo(Math.rint(p.get("count")));
              return p.get("edge")
                  + p.get("flag")
                  - square(p.get("tiny") * 1e9 - 0.2)
                  - square(p.get("huge") / 1e9 - 0.9)
                  - square(Math.log10(p.get("rate")) + 4)
                  - square(Math.log(p.get("count") / 5))
                  - square(p.get("free") - 12);
            });

    Map<String, Object> found = result.recommendation().params();
    assertThat(found)
        .containsEntry("flag", 1L)
        .containsEntry("count", 5L)
        .containsEntry("fixed", 7.0);
    assertThat((double) found.get("edge")).isCloseTo(0.7, withinPercentage(1));
    assertThat((double) found.get("tiny")).isCloseTo(2e-10, withinPercentage(2));
    assertThat((double) found.get("huge")).isCloseTo(9e8, withinPercentage(2));
    assertThat((double) found.get("rate")).isCloseTo(1e-4, withinPercentage(2));
    assertThat(result.recommendation().mean()).isCloseTo(1.7, within(0.01));
    assertThat(result.gain().low()).isGreaterThan(100);
  }

  @Test
  void aStudyOfConstantsIsOnlyMeasured() {
    Study study =
        Fixtures.study(
            "parameters: {x: {min: 3, max: 3}}\nsimulator: {name: s}\nbudget: {evaluations: 1000}");

    Result result = AskTell.run(study, (p, seed) -> p.get("x"));

    assertThat(result.stopReason()).isEqualTo(Result.StopReason.CONVERGED);
    assertThat(result.recommendation().mean()).isEqualTo(3);
  }

  @Test
  void everySolverSpendsASmallBudgetExactly() {
    for (SolverType solver : Catalogue.types()) {
      for (int budget : new int[] {2, 7, 25, 103}) {
        AtomicInteger calls = new AtomicInteger();
        Study study =
            Fixtures.study(
                "parameters: {x: {size: 10, min: -1, max: 1}}\nsimulator: {name: s}\nsolver: %s\nbudget: {evaluations: %d}"
                    .formatted(solver.name(), budget));

        Result result =
            AskTell.run(
                study,
                (p, seed) -> {
                  calls.incrementAndGet();
                  return new Randomness(seed).uniform();
                });

        assertThat(calls).as(solver.name()).hasValue(budget);
        assertThat(result.evaluations()).isEqualTo(budget);
        assertThat(result.recommendation().low()).isLessThan(result.recommendation().high());
      }
    }
  }

  @Test
  void aBudgetOfOneNamesTheSmallestThatWorks() {
    assertThatThrownBy(() -> Fixtures.bowlStudy("auto", 1, ""))
        .hasMessageContainingAll("budget.evaluations", "2");
  }

  @Test
  void seedsRepeatOnlyBetweenPointsThatShareThem() {
    for (boolean common : new boolean[] {false, true}) {
      Set<Integer> seeds = new HashSet<>();
      AskTell.run(
          Fixtures.bowlStudy(
              "{name: one-plus-one, resampling: 100}", 300_000, "commonSeeds: " + common),
          (p, seed) -> {
            seeds.add(seed);
            return Fixtures.bowl(p, seed);
          });

      assertThat(seeds.size()).isCloseTo(common ? 153_000 : 300_000, within(common ? 3000 : 0));
      assertThat(Collections.min(seeds)).isPositive();
      assertThat(Collections.max(seeds)).isLessThan(Integer.MAX_VALUE);
    }
  }

  private static double square(double x) {
    return x * x;
  }
}
