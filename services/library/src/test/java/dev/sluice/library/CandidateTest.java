package dev.sluice.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CandidateTest {
  @Test
  void theBestCandidateIsRecommendedAndAllAreRanked() {
    Answer answer =
        Optimization.minimize()
            .candidate("today", Map.of("staff", 10, "rule", "fifo"))
            .candidate("lean", Map.of("staff", 7, "rule", "priority"))
            .candidate("rich", Map.of("staff", 14, "rule", "fifo"))
            .evaluations(5000)
            .tolerance(0.5)
            .run((point, seed) -> point.get("staff") + new SplittableRandom(seed).nextGaussian());

    assertThat(answer.ranking())
        .extracting(RankedCandidate::name)
        .containsExactly("lean", "today", "rich");
    assertThat(answer.ranking()).allMatch(RankedCandidate::isSettled);
    assertThat(answer.point().get("staff")).isEqualTo(7);
    assertThat(answer.keptStart()).isFalse();
    assertThat(answer.evaluations()).isLessThan(500);
  }

  @Test
  void aTargetEndsTheStudyEarly() {
    Answer answer =
        Optimization.maximize()
            .real("x", -5, 5)
            .solver("cma-es")
            .evaluations(5000)
            .target(-0.01)
            .measurement(10)
            .run((point, seed) -> -Math.abs(point.get("x") - 3));

    assertThat(answer.mean()).isGreaterThanOrEqualTo(-0.01);
    assertThat(answer.evaluations()).isLessThan(1000);
  }
}
