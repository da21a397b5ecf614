package dev.sluice.optimizer.gp;

import static dev.sluice.optimizer.gp.GpRun.bowl;
import static dev.sluice.optimizer.gp.GpRun.cube;
import static dev.sluice.optimizer.gp.GpRun.median;
import static dev.sluice.optimizer.gp.GpRun.problem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Samples;
import dev.sluice.optimizer.ValueRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** How well the solver searches. Each bound leaves room for other seeds. */
@Tag("full")
class GpSearchTest {
  private static final Samples.Noisy NOISY_BOWL =
      (x, random) -> bowl(x, 1) + 0.2 * random.gaussian();

  @Test
  void findsANoisyBowlInFortyEvaluationsAloneOrInBatches() {
    for (int parallelism : new int[] {1, 8}) {
      assertThat(
              median(
                  seed ->
                      bowl(
                          GpRun.of(problem(cube(4), seed, parallelism), 40, NOISY_BOWL).answer(),
                          1)))
          .isLessThan(0.25);
    }
  }

  @Test
  void valuesOverManyOrdersOfMagnitudeDoNotHideTheOptimum() {
    Samples.Noisy steep = (x, random) -> Math.exp(2 * bowl(x, 1) + 0.3 * random.gaussian());
    assertThat(median(seed -> bowl(GpRun.of(problem(cube(3), seed, 1), 50, steep).answer(), 1)))
        .isLessThan(0.5);
  }

  @Test
  void winsAndLossesAreNeverTakenAsExact() {
    Samples.Noisy game = (x, random) -> random.uniform() < 0.9 * Math.exp(-bowl(x, 1) / 3) ? 0 : 1;
    assertThat(
            median(
                seed -> {
                  GpRun run = GpRun.of(problem(cube(2), seed, 4), 100, game);
                  assertThat(run.solver().insight().noise()).isPositive();
                  return bowl(run.answer(), 1);
                }))
        .isLessThan(1);
  }

  @Test
  void aSharedSeedCancelsItsOffset() {
    assertThat(
            median(
                seed -> {
                  Randomness random = new Randomness(seed);
                  Problem problem = new Problem(cube(3), seed, 1, true, ValueRange.UNDECLARED);
                  return bowl(
                      GpRun.with(
                              problem,
                              48,
                              batch -> {
                                double offset = 20 * random.gaussian();
                                return Samples.of((x, unused) -> bowl(x, 1) + offset, 0)
                                    .apply(batch);
                              })
                          .answer(),
                      1);
                }))
        .isLessThan(0.1);
  }

  @Test
  void findsTheSmallPartOfTheBoxThatWorks() {
    Samples.Noisy mostlyFailing =
        (x, random) ->
            Math.max(x[0], x[1]) > -1.25 ? Double.NaN : bowl(x, -1.5) + 0.25 * random.gaussian();
    assertThat(
            median(
                seed -> {
                  double[] found = GpRun.of(problem(cube(4), seed, 4), 120, mostlyFailing).answer();
                  return Math.max(found[0], found[1]) > -1.25 ? 100 : bowl(found, -1.5);
                }))
        .isLessThan(0.5);
  }

  @Test
  void improvesOnAGoodStartInBoundsThatAreFarTooWide() {
    Box box = Box.cube(2e-10, 5, new double[] {3e-4, 3e-4, 3e-4});
    ToDoubleFunction<double[]> cost =
        x -> bowl(Arrays.stream(x).map(Math::log).toArray(), Math.log(5e-5));
    Samples.Noisy noisy = (x, random) -> cost.applyAsDouble(x) + 0.3 * random.gaussian();
    assertThat(
            median(
                seed -> cost.applyAsDouble(GpRun.of(problem(box, seed, 1), 120, noisy).answer())))
        .isLessThan(cost.applyAsDouble(box.start()));
  }

  @Test
  void staysNearAStartThatIsAlreadyTheBest() {
    Samples.Noisy noisy = (x, random) -> bowl(x, 0) + 0.5 * random.gaussian();
    assertThat(median(seed -> bowl(GpRun.of(problem(cube(6), seed, 1), 30, noisy).answer(), 0)))
        .isLessThan(0.4);
  }

  @Test
  void looksBeyondAPlateauAroundAStartInACorner() {
    Box box = Box.cube(-2.5, 2.5, new double[] {-2.5, -2.5, -2.5});
    ToDoubleFunction<double[]> rounded = x -> Math.min(3, Math.floor(bowl(x, 1.5)));
    assertThat(
            median(
                seed ->
                    rounded.applyAsDouble(
                        GpRun.of(problem(box, seed, 1), 60, (x, random) -> rounded.applyAsDouble(x))
                            .answer())))
        .isZero();
  }

  @Test
  void travelsFarOnAnUnboundedAxis() {
    Samples.Noisy far = (x, random) -> bowl(x, 100) + random.gaussian();
    assertThat(
            median(
                seed ->
                    bowl(
                        GpRun.of(problem(Box.unbounded(new double[2]), seed, 1), 60, far).answer(),
                        100)))
        .isLessThan(10);
  }

  @Test
  void theEstimateItsErrorAndTheNoiseAreOfTheRightSize() {
    List<Insight> insights = new ArrayList<>();
    double[] errors =
        GpRun.bySeeds(
            15,
            seed -> {
              GpRun run = GpRun.of(problem(cube(3), seed, 4), 40, NOISY_BOWL);
              Insight insight = run.solver().insight();
              insights.add(insight);
              return Math.abs(insight.estimate() - bowl(run.answer(), 1)) / insight.uncertainty();
            });
    assertThat(errors[7]).isBetween(0.15, 2.0);
    assertThat(insights.stream().mapToDouble(Insight::noise).sorted().toArray()[7])
        .isCloseTo(0.2, within(0.08));
  }

  @Test
  void offersTheOtherOfTwoEqualWells() {
    Box box = new Box(List.of(Axis.unordered(2, 0), Axis.real(-2.5, 2.5, 0)));
    Samples.Noisy wells =
        (x, random) -> Math.pow(x[1] - (2 * x[0] - 1), 2) + 0.3 * random.gaussian();
    double[] offered =
        GpRun.bySeeds(
            12,
            seed -> {
              GpRun run = GpRun.of(problem(box, seed, 2), 30, wells);
              return (double)
                  run.solver().alternatives().stream().filter(x -> x[0] != run.answer()[0]).count();
            });
    assertThat(offered[11]).isPositive();
  }
}
