package dev.sluice.optimizer.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.optimizer.Vectors;
import org.junit.jupiter.api.Test;

class WindowTest {

  @Test
  void seesThatOnlyInnerPairsDiffer() {
    assertThat(
            Trials.window(
                    3,
                    300,
                    (x, random) -> Vectors.meanSquare(x) < 0.4 && random.uniform() < 0.3 ? 0 : 1)
                .isFlatOutside())
        .isTrue();
  }

  @Test
  void seesNoPlateauWhereTheRimDiffersAsOften() {
    assertThat(
            Trials.window(
                    3, 300, (x, random) -> random.uniform() < 0.05 * Vectors.meanSquare(x) ? 1 : 0)
                .isFlatOutside())
        .isFalse();
    assertThat(Trials.window(3, 300, Trials::noisyBowl).isFlatOutside()).isFalse();
  }
}
