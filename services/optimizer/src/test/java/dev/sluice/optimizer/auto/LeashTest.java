package dev.sluice.optimizer.auto;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LeashTest {

  @Test
  void shortensAMoveWhoseFitIsSuddenlyUnsureUntilThatPersists() {
    Leash leash = new Leash(1);
    double[] move = {0.1};
    assertThat(leash.share(move, 0.01, false)).isEqualTo(1);

    assertThat(leash.share(move, 0.1, false)).isEqualTo(0.1);
    assertThat(leash.share(move, 0.1, false)).isBetween(0.5, 0.7);
    assertThat(leash.share(move, 0.1, false)).isEqualTo(1);
  }

  @Test
  void tightensOnReversalsAndLoosensOnASteadyCourse() {
    Leash leash = new Leash(1);
    for (int move = 0; move < 8; move++) {
      leash.share(new double[] {move % 2 == 0 ? 1 : -1}, 1, false);
    }
    assertThat(leash.share(new double[] {1}, 1, false)).isLessThan(0.2);

    for (int move = 0; move < 10; move++) {
      leash.share(new double[] {1}, 1, false);
    }
    assertThat(leash.share(new double[] {1}, 1, false)).isEqualTo(1);
  }
}
