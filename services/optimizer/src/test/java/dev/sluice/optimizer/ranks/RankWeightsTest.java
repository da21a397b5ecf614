package dev.sluice.optimizer.ranks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.optimizer.Batch;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RankWeightsTest {
  @Test
  void tiesShareTheirRanksAndFailuresComeLast() {
    assertThat(RankWeights.quantiles(new double[] {Double.NaN, 2, 1, 2}))
        .containsExactly(0.875, 0.5, 0.125, 0.5);
  }

  @Test
  void theOnePointThatWorksGetsAllTheWeight() {
    assertThat(RankWeights.ofBetterHalf(new double[] {Double.NaN, 7, Double.NaN, Double.NaN}))
        .containsExactly(new double[] {0, 1, 0, 0}, within(1e-12));
  }

  @Test
  void underCommonSeedsEachFewPairsAreRankedOnASeedOfTheirOwn() {
    Generation generation = new Generation(1, new double[16], false);
    Batch batch = generation.batch(Collections.nCopies(16, new double[1]), true);
    double[] values = IntStream.range(0, 16).mapToDouble(i -> i % 8 + (i < 8 ? 1000 : 0)).toArray();

    assertThat(batch.probes()).filteredOn(probe -> !probe.hasPartner()).hasSize(2);
    double[] scores = generation.scores(batch, values);
    assertThat(Arrays.copyOf(scores, 8))
        .isSorted()
        .containsExactly(Arrays.copyOfRange(scores, 8, 16));
  }
}
