package dev.sluice.bench.portfolio;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.bench.Lab;
import dev.sluice.bench.Labs;
import dev.sluice.bench.Statistics;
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
  /** The start of a cell that holds a slope. */
  private static final String OURS = " +\\| -?\\d\\.\\d\\d";

  private static final Map<String, Contender> PORTFOLIOS =
      Stream.concat(
              Contender.portfolios(Contender.DIFFERENT).stream(),
              Contender.defaults(Contender.DIFFERENT).stream())
          .collect(Collectors.toMap(Contender::label, each -> each));

  @TempDir Path folder;

  private double slope(Contender contender, int d) {
    return Statistics.median(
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

    assertThat(Statistics.median(rsaes)).isLessThan(0.4);
    assertThat(Statistics.median(fabian)).isGreaterThan(0.8);
  }

  @Test
  void tables1And2ShowThePapersFiguresBesideOurs() {
    String printed = print("portfolio-tables-1-2", Map.of("d", "15", "z", "0", "budget", "2000"));

    assertThat(printed).containsPattern("Fabian1 +\\| -\\d\\.\\d\\d \\(-0\\.84\\)");
  }

  @Test
  void table3ShowsThePapersColumnForThatManyNeurons() {
    String printed = print("portfolio-table-3", Map.of("neurons", "8", "budget", "500"));

    assertThat(printed)
        .contains("| 8 neurons ")
        .containsPattern("\\| RSAES" + OURS + " \\(-0\\.42\\)")
        .containsPattern("\\| INOPA\\+S" + OURS + " \\(-0\\.46\\)")
        .containsPattern("\\| inopa, default" + OURS + " +\\|");
    assertThat(folder.resolve("portfolio-table-3-slopes.csv")).content().hasLineCount(1 + 12);
  }

  @Test
  void table4ShowsThePapersFiguresAndCountsDivergedRuns() {
    String printed = print("portfolio-table-4", Map.of("d", "15", "z", "0,2", "runs", "2"));

    assertThat(printed)
        .containsPattern("\\| NOPA NL" + OURS + " \\(-0\\.78\\) +\\| 2 diverge \\(-1\\.07\\)")
        .containsPattern("\\| INOPA\\+S" + OURS + " \\(-0\\.84\\) +\\| 2 diverge \\(-1\\.09\\)");
    assertThat(folder.resolve("portfolio-table-4.svg")).content().contains("d = 15, z = 2");
  }

  private String print(String experiment, Map<String, String> settings) {
    return Labs.run(Experiments.named(experiment).get(0), folder, settings);
  }
}
