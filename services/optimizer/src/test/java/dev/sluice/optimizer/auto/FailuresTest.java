package dev.sluice.optimizer.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.optimizer.Samples;
import java.util.List;
import org.junit.jupiter.api.Test;

class FailuresTest {

  @Test
  void leavesOutFailuresThatStrikeAnywhere() {
    List<Pair> resolved = resolved((x, random) -> random.uniform() < 0.2 ? Double.NaN : 1);

    assertThat(resolved).hasSizeBetween(100, 170).allMatch(pair -> pair.even() == 1);
  }

  @Test
  void penalizesAPlaceThatFailsMoreOftenDespiteItsLuckySurvivors() {
    List<Pair> resolved =
        resolved((x, random) -> x[0] < 0 ? 1 : random.uniform() < 0.7 ? Double.NaN : 0);

    assertThat(resolved).hasSize(200);
    assertThat(resolved.stream().mapToDouble(pair -> pair.odd() * pair.plus().x()[0]).sum())
        .isPositive();
  }

  private static List<Pair> resolved(Samples.Noisy function) {
    return Failures.resolved(Trials.pairs(2, 200, function), Trials.unitFrame(2));
  }
}
