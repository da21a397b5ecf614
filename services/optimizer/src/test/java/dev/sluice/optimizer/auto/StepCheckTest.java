package dev.sluice.optimizer.auto;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class StepCheckTest {
  private final StepCheck check = new StepCheck();

  @BeforeEach
  void schedule() {
    check.schedule(new double[] {0}, 1, 1, false);
  }

  @Test
  void letsALossWithinTheNoiseStandButCallsItNoGain() {
    assertThat(check.accepts(outcome(2, 0))).isTrue();
    assertThat(check.gained()).isFalse();
    assertThat(check.isDone()).isTrue();
  }

  @Test
  void takesBackAClearLossAndChecksAgain() {
    assertThat(check.accepts(outcome(10, 0))).isFalse();
    assertThat(check.isDue()).isTrue();
  }

  @Test
  void takesBackAStepToWhereTheSimulatorFails() {
    assertThat(check.accepts(outcome(Double.NaN, 1))).isFalse();
  }

  @Test
  void racesAStrictStepAndTakesItBackOnASlightLoss() {
    check.schedule(new double[] {0}, 1, 1, true);
    for (int duel = 1; duel < 6; duel++) {
      assertThat(check.accepts(outcome(0.2, 0))).isTrue();
      assertThat(check.isInDoubt()).isTrue();
    }

    assertThat(check.accepts(outcome(0.2, 0))).isFalse();
    assertThat(check.isDone()).isTrue();
  }

  private static Pair outcome(double loss, double failed) {
    return new Pair(
        new Pair.Side(new double[] {1}, loss, failed),
        new Pair.Side(new double[] {0}, 0, 0),
        Double.NaN,
        1,
        0);
  }
}
