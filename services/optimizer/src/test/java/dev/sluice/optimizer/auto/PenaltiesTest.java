package dev.sluice.optimizer.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class PenaltiesTest {

  @Test
  void lowersAWallAndKeepsItsOrderAndTheOrdinaryValues() {
    List<Pair> pairs =
        Trials.pairs(2, 200, (x, random) -> x[0] > 0.5 ? 1e12 * x[0] : random.uniform());

    List<Pair.Side> sides = Penalties.lowered(pairs).stream().map(Pair::plus).toList();

    assertThat(sides)
        .filteredOn(side -> side.x()[0] > 0.5)
        .isNotEmpty()
        .allSatisfy(side -> assertThat(side.value() / side.x()[0]).isBetween(150.0, 205.0));
    assertThat(sides)
        .filteredOn(side -> side.x()[0] <= 0.5)
        .isNotEmpty()
        .isSubsetOf(pairs.stream().map(Pair::plus).toList());
  }

  @Test
  void keepsDisastersThatStrikeNowAndThen() {
    List<Pair> pairs =
        Trials.pairs(2, 200, (x, random) -> random.uniform() < 0.1 ? 1e12 : random.uniform());

    assertThat(Penalties.lowered(pairs)).isEqualTo(pairs);
  }

  @Test
  void keepsSuccessesAndFailuresThatAreNumbers() {
    List<Pair> pairs = Trials.pairs(2, 200, (x, random) -> x[0] > 0.5 ? 1 : 0);

    assertThat(Penalties.lowered(pairs)).isEqualTo(pairs);
  }
}
