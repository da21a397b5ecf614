package dev.sluice.optimizer.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.optimizer.Samples;
import dev.sluice.optimizer.Vectors;
import org.junit.jupiter.api.Test;

class RadiusTest {
  private final Radius radius = new Radius();

  @Test
  void growsOnAQuadraticUnderConstantNoise() {
    assertThat(growth((x, random) -> Vectors.dot(x, x) + random.gaussian(), true))
        .isGreaterThan(1.1);
  }

  @Test
  void shrinksWhereTheNoiseOutgrowsTheSlope() {
    assertThat(growth((x, random) -> Vectors.dot(x, x) * (1 + random.gaussian()), true))
        .isLessThan(0.9);
  }

  @Test
  void shrinksOnALopsidedFunction() {
    assertThat(
            growth(
                (x, random) -> StrictMath.exp(x[0] + x[1]) + Vectors.dot(x, x) + random.gaussian(),
                true))
        .isLessThan(0.9);
  }

  @Test
  void surveysRipplesFromAfarAndThenZoomsIn() {
    Samples.Noisy rippled =
        (x, random) ->
            Vectors.dot(x, x)
                + StrictMath.sin(40 * x[0] + 1)
                + StrictMath.sin(50 * x[1] + 1)
                + 0.01 * random.gaussian();

    assertThat(growth(rippled, true)).isGreaterThan(1);
    assertThat(radius.isSurveying()).isTrue();
    assertThat(growth(rippled, false)).isLessThan(0.2);
    assertThat(radius.hasJustZoomed()).isTrue();
  }

  private double growth(Samples.Noisy function, boolean timeToSurvey) {
    Window window = Trials.window(3, 1000, function);
    WeightedFit fit = new WeightedFit(window);
    return radius.adapt(
        new LocalModel(window, fit),
        Misfit.of(window, fit, false),
        new Radius.Outlook(0.05, 0, 1, timeToSurvey, 1));
  }
}
