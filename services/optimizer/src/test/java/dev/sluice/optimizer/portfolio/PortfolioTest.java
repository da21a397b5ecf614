package dev.sluice.optimizer.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Samples;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverLoop;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.catalogue.Catalogue;
import dev.sluice.optimizer.option.InvalidOptionException;
import dev.sluice.optimizer.state.Archive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PortfolioTest {
  private static final Problem PROBLEM = Problem.of(Box.cube(-2.5, 2.5, new double[2]), 1);
  private static final Map<String, Object> CRAWLING = Map.of("name", "fabian", "a", 1e-6);

  private static double bowl(double[] x) {
    return Arrays.stream(x).map(each -> (each - 1) * (each - 1)).sum();
  }

  private static Solver finished(String name, Problem problem, Map<String, ?> options) {
    Solver solver = Catalogue.named(name).create(problem, options);
    Samples.Noisy noisy = (x, random) -> bowl(x) + random.gaussian();
    new SolverLoop(solver, 50_000, Samples.of(noisy, 2)).run();
    return solver;
  }

  @Test
  void inopaSpendsNearlyAllOnTheBetterMember() {
    Solver solver = finished("inopa", PROBLEM, Map.of("members", List.of(CRAWLING, "fabian")));

    Insight.Member better = solver.insight().members().get(1);
    assertThat(better.name()).isEqualTo("fabian-2");
    assertThat(better.leading()).isTrue();
    assertThat(better.evaluations()).isGreaterThan(40_000);
    assertThat(bowl(solver.recommendation())).isLessThan(0.01);
  }

  @Test
  void nopaSpendsEqually() {
    Solver solver = finished("nopa", PROBLEM, Map.of("members", List.of(CRAWLING, "fabian")));

    assertThat(solver.insight().members())
        .allSatisfy(member -> assertThat(member.evaluations()).isBetween(22_000L, 25_000L))
        .extracting(Insight.Member::leading)
        .containsExactly(false, true);
  }

  @Test
  void aDivergingMemberLoses() {
    Problem unbounded = PROBLEM.withBox(Box.unbounded(new double[2]));
    List<Object> members = List.of(Map.of("name", "fabian", "a", 1e200), "newton");

    Solver solver = finished("inopa", unbounded, Map.of("members", members));

    assertThat(bowl(solver.recommendation())).isLessThan(0.05);
  }

  @ParameterizedTest
  @CsvSource({"printed, 9", "0.5, 101", "none, 10181"})
  void theLagDecidesWhichRecommendationIsCompared(String lag, long evaluations) {
    Solver alone = Catalogue.named("fabian").create(PROBLEM, Map.of());
    Function<Batch, List<Summary>> exact = Samples.of((x, random) -> bowl(x) * (2 + x[0]), 0);
    SolverLoop loop = new SolverLoop(alone, Solver.UNLIMITED, exact);
    while (loop.spent() < evaluations) {
      loop.step();
    }
    List<double[]> compared = new ArrayList<>();
    Solver portfolio =
        Catalogue.named("nopa")
            .create(PROBLEM, Map.of("members", List.of("fabian", "fabian"), "lag", lag));

    new SolverLoop(
            portfolio,
            25_000,
            batch -> {
              if (batch.probes().size() == 2) {
                compared.add(batch.probes().get(0).x());
              }
              return exact.apply(batch);
            })
        .run();

    assertThat(compared.get(8)).isEqualTo(alone.recommendation());
  }

  @Test
  void sharingCarriesAllMembersAlongAndSurvivesRestoring() {
    Map<String, ?> options =
        Map.of("members", List.of(CRAWLING, "newton", "inopa"), "sharing", true, "lag", "none");
    Solver solver = Catalogue.named("nopa").create(PROBLEM, options);
    Function<Batch, List<Summary>> evaluate = Samples.of((x, random) -> bowl(x), 0);
    List<Batch> comparisons = new ArrayList<>();
    new SolverLoop(
            solver,
            5000,
            batch -> {
              Solver restored = Catalogue.named("nopa").create(PROBLEM, options);
              Archive.restore(restored, Archive.save(solver));
              assertThat(Archive.save(restored)).isEqualTo(Archive.save(solver));
              if (batch.probes().size() == 3) {
                comparisons.add(batch);
              }
              return evaluate.apply(batch);
            })
        .run();

    assertThat(bowl(comparisons.get(0).probes().get(0).x())).isGreaterThan(1.9);
    assertThat(bowl(comparisons.get(4).probes().get(0).x())).isLessThan(1e-3);
  }

  @Test
  void memorySettlesOnlyCloseComparisons() {
    Selector selector = new Selector(2, true, false);

    assertThat(selector.select(List.of(measured(9), measured(0)))).isEqualTo(1);
    assertThat(selector.select(List.of(measured(0), measured(0.1)))).isEqualTo(1);
    assertThat(selector.select(List.of(measured(0), measured(1)))).isEqualTo(0);
  }

  @Test
  void aMembersMistakeIsLocated() {
    List<Object> members = List.of("newton", Map.of("name", "fabian", "gama", 0.2));

    assertThatThrownBy(() -> Catalogue.named("inopa").create(PROBLEM, Map.of("members", members)))
        .isInstanceOfSatisfying(
            InvalidOptionException.class,
            e -> assertThat(e.path()).containsExactly("members", "1", "gama"));
  }

  /** A mean with a standard error of 0.1. */
  private static Summary measured(double mean) {
    return new Summary(new Moments(100, mean, 99), 0, Moments.EMPTY);
  }
}
