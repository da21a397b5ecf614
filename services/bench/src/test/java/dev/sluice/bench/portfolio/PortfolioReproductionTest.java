package dev.sluice.bench.portfolio;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.bench.Lab;
import dev.sluice.bench.Labs;
import dev.sluice.bench.Numbers;
import dev.sluice.bench.registry.Experiments;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PortfolioReproductionTest {
  private static final Map<String, Contender> PORTFOLIOS =
      Stream.concat(
              Contender.portfolios(Contender.DIFFERENT).stream(),
              Contender.defaults(Contender.DIFFERENT).stream())
          .collect(Collectors.toMap(Contender::label, each -> each));

  @TempDir Path folder;

  private double slope(Contender contender, int d) {
    return Numbers.median(
        Sphere.slopes(new Sphere(d, 0).traces(Labs.quick(folder), contender, 7, 100_000)));
  }

  @ParameterizedTest
  @CsvSource({"2, -1.1", "15, -0.8"})
  void fabianReachesThePapersSlope(int d, double slope) {
    assertThat(slope(Contender.FABIAN_1, d)).isLessThan(slope);
  }

  @Test
  void inopaKeepsUpWithItsBestMemberUnlessTheLagIsAsPrinted() {
    double inopa = slope(PORTFOLIOS.get("inopa, default"), 15);

    assertThat(inopa).isLessThan(slope(Contender.FABIAN_1, 15) + 0.15);
    assertThat(inopa).isLessThan(slope(PORTFOLIOS.get("nopa, default"), 15));
    assertThat(slope(PORTFOLIOS.get("INOPA"), 15)).isGreaterThan(-0.5);
  }

  @Test
  void inopaFindsAGoodSettingAmongSimilarOnes() {
    Contender inopa = Contender.portfolio("", "inopa", Contender.SIMILAR, Map.of());

    assertThat(slope(inopa, 2)).isLessThan(-1);
  }

  @Test
  void onlyTheEvolutionStrategyBalancesThePole() {
    Lab lab = Labs.quick(folder);

    double[] rsaes = CartPoleTable.costs(lab, Contender.DIFFERENT.get(0), 4, 3, 10_000);
    double[] fabian = CartPoleTable.costs(lab, Contender.FABIAN_1, 4, 3, 10_000);

    assertThat(Numbers.median(rsaes)).isLessThan(0.4);
    assertThat(Numbers.median(fabian)).isGreaterThan(0.8);
  }

  @Test
  void aTableShowsThePapersFiguresBesideOurs() {
    Map<String, String> settings = Map.of("d", "15", "z", "0", "budget", "2000");

    String printed = Labs.run(Experiments.named("portfolio-tables-1-2").get(0), folder, settings);

    assertThat(printed).containsPattern("Fabian1 +\\| -\\d\\.\\d\\d \\(-0\\.84\\)");
  }
}
