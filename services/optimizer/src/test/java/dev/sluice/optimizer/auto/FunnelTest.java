package dev.sluice.optimizer.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Samples;
import dev.sluice.optimizer.SolverLoop;
import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.auto.Refinement.Role;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class FunnelTest {
  private final Funnel funnel = new Funnel(4);

  @Test
  void leadsIntoTheDeeperOfTwoBasinsFromTheShallowerOne() {
    assertThat(deepEndings(Role.DIRECT)).isLessThanOrEqualTo(10);
    assertThat(deepEndings(Role.FUNNELLED)).isGreaterThanOrEqualTo(14);
  }

  @Test
  void holdsOnlyAFrameThatWantsToBeNarrowerAndLetsGoAtItsEnd() {
    funnel.advance(30, 1000);
    assertThat(funnel.growth(1.2, 1)).isEqualTo(1.2);
    assertThat(funnel.isHolding()).isFalse();

    assertThat(funnel.growth(0.6, 1)).isBetween(0.7, 0.9);
    assertThat(funnel.isHolding()).isTrue();

    funnel.advance(250, 1000);
    assertThat(funnel.growth(0.6, 0.3)).isEqualTo(0.6);
    assertThat(funnel.isHolding()).isFalse();
  }

  @Test
  void staysOutOfASmallBudget() {
    funnel.advance(12, 100);

    assertThat(funnel.growth(0.6, 1)).isEqualTo(0.6);
  }

  @Test
  void doesNotLoseAStartThatLiesInANarrowDeepBasin() {
    ToDoubleFunction<double[]> function =
        x -> Math.min(Math.sqrt(Trials.bowl(x)), 8 * Math.sqrt(Vectors.dot(x, x)) - 2);

    assertThat(
            Trials.medianRegret(
                Trials.box(4),
                1000,
                (x, random) -> function.applyAsDouble(x) + 0.05 * random.gaussian(),
                function))
        .isLessThan(-1.5);
  }

  private static long deepEndings(Role role) {
    return LongStream.range(0, 20)
        .mapToObj(
            seed ->
                new SolverLoop(
                        new Refinement(Problem.of(Trials.box(2), seed), 1, role),
                        1000,
                        Samples.of((x, random) -> tiltedWells(x) + 0.02 * random.gaussian(), ~seed))
                    .run())
        .filter(x -> x[0] > 0.6 && x[1] > 0.6)
        .count();
  }

  /** Each axis has a basin about 0, and a deeper one about 1.2. */
  private static double tiltedWells(double[] x) {
    return Arrays.stream(x).map(v -> 4 * v * v * (v - 1.2) * (v - 1.2) - 0.25 * v).sum();
  }
}
