package dev.sluice.optimizer.auto;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ChallengeTest {
  private final Challenge challenge = new Challenge();

  @Test
  void ignoresASampleThatLuckExplains() {
    nominate(-1.5);

    assertThat(challenge.isUnderWay()).isFalse();
  }

  @Test
  void dropsALuckySampleAtItsFirstLoss() {
    nominate(-5);

    assertThat(challenge.wins(pair(0.1))).isFalse();
    assertThat(challenge.isUnderWay()).isFalse();
  }

  @Test
  void needsThreeFreshWins() {
    nominate(-5);

    assertThat(challenge.challenger()).containsExactly(1);
    assertThat(challenge.wins(pair(-5))).isFalse();
    assertThat(challenge.wins(pair(-5))).isFalse();
    assertThat(challenge.wins(pair(-5))).isTrue();
  }

  @Test
  void distrustsAWildChallenger() {
    nominate(-5);

    assertThat(challenge.wins(pair(-5))).isFalse();
    assertThat(challenge.wins(pair(-30))).isFalse();
    assertThat(challenge.isUnderWay()).isFalse();
  }

  private void nominate(double value) {
    challenge.observe(pair(value));
    challenge.nominate(0, 0.1, 1);
  }

  private static Pair pair(double value) {
    return new Pair(
        new Pair.Side(new double[] {1}, value, 0),
        new Pair.Side(new double[] {0}, 0, 0),
        Double.NaN,
        1,
        0);
  }
}
