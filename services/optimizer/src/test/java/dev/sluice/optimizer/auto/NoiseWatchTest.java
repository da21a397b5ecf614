package dev.sluice.optimizer.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Probe;
import dev.sluice.optimizer.Samples;
import dev.sluice.optimizer.Summary;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class NoiseWatchTest {
  private final NoiseWatch watch = new NoiseWatch(new double[1]);

  @Test
  void needsOneRepeatToSeeNoise() {
    assertThat(repeats(100, Trials::noisyBowl)).isEqualTo(1);
    assertThat(watch.isExact()).isFalse();
  }

  @Test
  void doesNotTakeTwoLevelsForProof() {
    assertThat(repeats(100, (x, random) -> x[0] > 50 ? 1 : 0)).isEqualTo(2);
    assertThat(watch.isExact()).isFalse();
  }

  @Test
  void changesItsMindWhenNoiseShowsLater() {
    assertThat(repeats(100, (x, random) -> Trials.bowl(x))).isLessThan(8);
    assertThat(watch.isExact()).isTrue();

    repeats(100, Trials::noisyBowl);

    assertThat(watch.isExact()).isFalse();
  }

  private int repeats(int points, Samples.Noisy function) {
    Function<Batch, List<Summary>> evaluate = Samples.of(function, 1);
    int repeats = 0;
    for (int i = 0; i < points; i++) {
      Batch batch = new Batch(List.of(new Probe(new double[] {i}, 1)));
      watch.observe(batch, evaluate.apply(batch));
      if (watch.repeat().isPresent()) {
        watch.observeRepeat(evaluate.apply(watch.repeat().orElseThrow()).get(0));
        repeats++;
      }
    }
    return repeats;
  }
}
