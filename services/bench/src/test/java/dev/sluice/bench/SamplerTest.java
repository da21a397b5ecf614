package dev.sluice.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Moments;
import dev.sluice.simulators.BuiltIns;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SamplerTest {
  @ParameterizedTest
  @ValueSource(longs = {2, 3, 10, 1_000_000_000})
  void pairedDifferencesSpreadLikeThoseOfRealSamples(long count) {
    Sampler sampler = new Sampler(BuiltIns.create("sphere", Map.of(), 1), 1);
    Batch pair = Batch.comparing(List.of(new double[] {0}, new double[] {1}), count);

    Moments variances = Moments.EMPTY;
    for (int i = 0; i < 40_000; i++) {
      variances = variances.plus(sampler.apply(pair).get(1).differences().variance());
    }

    // Differences have variance 2, and its estimate is a scaled chi-squared.
    assertThat(variances.mean()).isCloseTo(2, withinPercentage(3));
    assertThat(variances.variance()).isCloseTo(8.0 / (count - 1), withinPercentage(8));
  }
}
