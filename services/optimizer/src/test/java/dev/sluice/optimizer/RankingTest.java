package dev.sluice.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class RankingTest {
  @Test
  void aFewLuckySurvivorsDoNotWin() {
    Summary lucky = new Summary(Moments.of(-5, -4), 48, Moments.EMPTY);
    Summary steady = new Summary(new Moments(50, 1, 49), 0, Moments.EMPTY);

    assertThat(Ranking.beats(lucky, steady)).isFalse();
    assertThat(Ranking.beats(steady, lucky)).isTrue();
  }

  @Test
  void similarFailureRatesCompeteOnTheMeanAndNoSuccessComesLast() {
    Summary none = new Summary(Moments.EMPTY, 50, Moments.EMPTY);
    Summary higher = new Summary(new Moments(45, 2, 44), 5, Moments.EMPTY);
    Summary lower = new Summary(new Moments(43, 1, 42), 7, Moments.EMPTY);

    assertThat(Ranking.bestFirst(List.of(none, higher, lower))).containsExactly(2, 1, 0);
  }
}
