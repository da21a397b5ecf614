package dev.sluice.bench.liu;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.bench.Labs;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiuExperimentsTest {
  @TempDir Path folder;

  @Test
  void tableIvAgreesWithThePaper() {
    assertThat(SlopeTables.tableIv(Labs.quick(folder))).isLessThan(0.08);
  }

  @Test
  @Tag("full")
  void tableIiiAgreesWithThePaper() {
    assertThat(SlopeTables.tableIii(Labs.quick(folder))).isLessThan(0.05);
  }

  @Test
  @Tag("full")
  void theExponentialFactorPaysOnceNoiseDominates() {
    assertThat(ExponentialFactor.run(Labs.quick(folder)))
        .filteredOn(cell -> cell.noise() > 0.01)
        .isNotEmpty()
        .allSatisfy(cell -> assertThat(cell.with()).isLessThan(cell.without() - 0.05));
  }

  @Test
  @Tag("full")
  void theSeriousEntrantsOfFigure2HalveTheRegretUnderMildNoise() {
    Map<String, Double> medians =
        NoiseModels.run(Labs.quick(folder)).get("d = 2, symmetric, S = 1");

    assertThat(Stream.of("Eq. 10", "TBPSA", "SPSA").map(medians::get))
        .allSatisfy(regret -> assertThat(regret).isLessThan(0.5));
    assertThat(medians.get("Eq. 10")).isLessThan(medians.get("√√n"));
    assertThat(medians.get("TBPSA")).isLessThan(medians.get("NaiveTBPSA"));
  }

  @Test
  void bernsteinStoppingKeepsItsErrorRateAndStopsEarlyOnASmallGap() {
    for (StoppingGuarantee.Outcome outcome : StoppingGuarantee.run(Labs.quick(folder))) {
      assertThat((double) outcome.wrong())
          .isLessThanOrEqualTo(StoppingGuarantee.DELTA * outcome.runs());
      if (outcome.gap() >= 0.1) {
        assertThat(outcome.stopped()).isGreaterThan(outcome.runs() * 9L / 10);
      }
    }
  }

  @Test
  @Tag("full")
  void theTunerImprovesOnItsStart() {
    Tuner.Result result = LiuExperiments.tune(Labs.quick(folder));

    assertThat(result.slope()).isLessThan(result.untunedSlope() - 0.05);
  }
}
