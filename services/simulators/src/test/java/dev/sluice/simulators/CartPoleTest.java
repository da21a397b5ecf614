package dev.sluice.simulators;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class CartPoleTest {
  private final Model cartPole = BuiltIns.create("cartpole", Map.of("neurons", 1), 7);

  @Test
  void doingNothingDropsThePoleAtOnce() {
    assertThat(costs(new double[7])).allSatisfy(cost -> assertThat(cost).isBetween(0.7, 1.0));
  }

  @Test
  void aGoodPolicyNearlyAlwaysLastsTheEpisode() {
    assertThat(survivals(new double[] {0.6, 0.8, 1, 0.8, 0, 5, 0})).isGreaterThan(980);
  }

  @Test
  void oneEpisodeCanMakeAPoorPolicyLookPerfect() {
    assertThat(survivals(new double[] {0, 0, 1, 0.8, 0, 5, 0})).isBetween(50L, 700L);
  }

  private long survivals(double[] weights) {
    return costs(weights).stream().filter(cost -> cost == 0).count();
  }

  private List<Double> costs(double[] weights) {
    return LongStream.range(0, 1000).mapToObj(seed -> cartPole.sample(weights, seed)).toList();
  }
}
