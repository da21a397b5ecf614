package dev.sluice.optimizer.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Vectors;
import java.util.List;
import org.junit.jupiter.api.Test;

class NewtonStepTest {
  private static final Curvature COUPLED =
      Curvature.of(new double[][] {{2, 1}, {1, 2}}).orElseThrow();

  @Test
  void goesToTheMinimum() {
    assertThat(step(Trials.box(2), -3, 0, 10)).containsExactly(new double[] {2, -1}, within(1e-12));
  }

  @Test
  void slidesAlongABound() {
    assertThat(step(Box.cube(-1, 1, new double[2]), -3, 0, 10))
        .containsExactly(new double[] {1, -0.5}, within(1e-12));
  }

  @Test
  void fitsTheRealsToTheRoundedIntegers() {
    Box box = new Box(List.of(Trials.integers(-2, 2), Axis.real(-2, 2, 0)));

    assertThat(step(box, -1.2, 0, 10)).containsExactly(new double[] {1, -0.5}, within(1e-12));
  }

  @Test
  void goesNoFurtherThanIsTrusted() {
    assertThat(Math.sqrt(Vectors.meanSquare(step(Trials.box(2), -30, 0, 0.5))))
        .isBetween(0.35, 0.5);
  }

  private static double[] step(Box box, double first, double second, double trusted) {
    return NewtonStep.from(
        box,
        Trials.unitFrame(2),
        new double[2],
        new double[] {first, second},
        COUPLED,
        0.01,
        trusted);
  }
}
