package dev.sluice.bench.rolet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.bench.Labs;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RaceExperimentsTest {
  @TempDir Path folder;

  @Test
  void theBoxShrinksAtTheRatesOfTable1() {
    List<RaceExperiments.Rate> rates = RaceExperiments.rates(Labs.quick(folder));

    assertThat(rates.get(0).slope()).isBetween(-1.05, -0.75);
    assertThat(rates.get(1).slope()).isBetween(-1.05, -0.75);
    assertThat(rates.get(2).slope()).isBetween(-0.6, -0.4);
    assertThat(rates.get(3).slope()).isNegative();
  }

  @Test
  void theOptimumStaysInTheBox() {
    assertThat(RaceExperiments.losses(Labs.quick(folder)))
        .isLessThanOrEqualTo(RaceExperiments.DELTA);
  }
}
