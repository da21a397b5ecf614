package dev.sluice.optimizer.cma;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Probe;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Samples;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverLoop;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.ValueRange;
import dev.sluice.optimizer.catalogue.Catalogue;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReevaluationTest {
  private static final Box BOX = Box.cube(-2.5, 2.5, new double[4]);

  private static double sphere(double[] x) {
    return Arrays.stream(x).map(each -> (each - 1) * (each - 1)).sum();
  }

  private static Solver finished(String name, long budget, Samples.Noisy function) {
    Solver solver = Catalogue.named(name).create(Problem.of(BOX, 1), Map.of());
    new SolverLoop(solver, budget, Samples.of(function, 2)).run();
    return solver;
  }

  @Test
  void theStagesAreThoseOfTheThesis() {
    ThreeStages stages = new ThreeStages(10_000, 10);
    Map<Long, Integer> points = new TreeMap<>();
    for (long spent = 0; spent < 10_000_000; ) {
      long replicates = Math.round(stages.replicates(spent, 10_000_000));
      points.merge(replicates, 1, Integer::sum);
      spent += replicates;
    }

    assertThat(points).isEqualTo(Map.of(100L, 7143, 1000L, 2143, 10_000L, 715));
  }

  @ParameterizedTest
  @ValueSource(strings = {"uh-cma-es", "ar-cma-es"})
  void withoutNoiseHardlyAnyPointIsRepeated(String name) {
    Solver solver = finished(name, 5000, (x, random) -> sphere(x));

    assertThat(solver.insight().replicates()).isLessThanOrEqualTo(2);
    assertThat(sphere(solver.recommendation())).isLessThan(1e-12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"uh-cma-es", "ar-cma-es"})
  void sharedSeedsCancelAnOffsetThatDependsOnlyOnTheSeed(String name) {
    Solver solver =
        Catalogue.named(name).create(new Problem(BOX, 1, 1, true, ValueRange.UNDECLARED), Map.of());
    Randomness random = new Randomness(3);
    Function<Batch, List<Summary>> exact = Samples.of((x, unused) -> sphere(x), 0);
    Function<Batch, List<Summary>> offset =
        batch -> {
          double[] offsets = random.gaussians(batch.probes().size());
          List<Summary> summaries = exact.apply(batch);
          for (int k = 0; k < offsets.length; k++) {
            Probe probe = batch.probes().get(k);
            double mean =
                summaries.get(k).mean() + offsets[probe.hasPartner() ? probe.partner() : k];
            Moments values = new Moments(probe.replicates(), mean, (double) probe.replicates() - 1);
            summaries.set(k, new Summary(values, 0, summaries.get(k).differences()));
          }
          return summaries;
        };

    assertThat(sphere(new SolverLoop(solver, 4000, offset).run())).isLessThan(1e-9);
  }

  @ParameterizedTest
  @CsvSource({"ar-cma-es, 1e-18", "ar-cma-es, 1e18", "uh-cma-es, 1e18"})
  void samplesGrowWithNoiseAtAnyScale(String name, double scale) {
    Solver solver = finished(name, 200_000, (x, r) -> scale * (sphere(x) + r.gaussian()));

    assertThat(solver.insight().replicates()).isGreaterThan(100);
    assertThat(solver.insight().noise()).isCloseTo(scale, withinPercentage(5));
    assertThat(sphere(solver.recommendation())).isLessThan(0.01);
  }

  @Test
  void aGenerationRevealsTheGradientAndTheCurvature() {
    Randomness random = new Randomness(4);
    double[][] z =
        Stream.generate(() -> random.gaussians(4)).limit(50_000).toArray(double[][]::new);
    double[] gains = Arrays.stream(z).mapToDouble(each -> 4 - sphere(each)).toArray();

    Improvements seen = new Improvements(z, gains);

    assertThat(seen.slope(4)).containsExactly(VectorMath.filled(4, 2), within(0.1));
    assertThat(seen.curvature()).isCloseTo(2, within(0.1));
    assertThat(Arrays.stream(seen.weights()).min()).hasValue(0);
  }

  @Test
  void plainCmaEsTakesAResamplingRule() {
    Map<String, ?> options = Map.of("resampling", "default");
    Solver solver = Catalogue.named("cma-es").create(Problem.of(BOX, 1), options);

    new SolverLoop(solver, 200_000, Samples.of((x, r) -> sphere(x) + r.gaussian(), 5)).run();

    assertThat(solver.insight().replicates()).isGreaterThan(100);
    assertThat(sphere(solver.recommendation())).isLessThan(0.05);
  }
}
