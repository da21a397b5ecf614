package dev.sluice.optimizer.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.optimizer.Samples;
import dev.sluice.optimizer.auto.Terms.Block;
import java.util.List;
import org.junit.jupiter.api.Test;

class LocalModelTest {

  @Test
  void readsAQuadraticsSlopeAndCurvature() {
    LocalModel model =
        model(
            (x, random) ->
                x[0]
                    - 2 * x[1]
                    + x[0] * x[0]
                    + x[0] * x[1]
                    + 3 * x[1] * x[1]
                    + 0.01 * random.gaussian());

    assertThat(model.slope()).containsExactly(new double[] {1, -2}, within(0.01));
    assertThat(model.hessian()[0]).containsExactly(new double[] {2, 1}, within(0.05));
    assertThat(model.hessian()[1]).containsExactly(new double[] {1, 6}, within(0.05));
  }

  @Test
  void removesTheBiasOfALopsidedFunction() {
    // A quadratic fitted on the rim would see a slope of about 2 along each axis.
    LocalModel model =
        model(
            (x, random) ->
                x[0] * x[0]
                    + x[1] * x[1]
                    + 0.5 * StrictMath.pow(x[0] + x[1], 3)
                    + 0.1 * random.gaussian());

    assertThat(model.credit(Block.SKEW)).isGreaterThan(0.9);
    assertThat(model.slope()).containsExactly(new double[2], within(0.15));
  }

  @Test
  void setsAsideSpikesThatStrikeAnywhere() {
    LocalModel model =
        model((x, random) -> x[0] + 0.1 * random.gaussian() + (random.uniform() < 0.03 ? 100 : 0));

    assertThat(model.slope()).containsExactly(new double[] {1, 0}, within(0.03));
  }

  @Test
  void heedsSpikesThatStrikeOnOneSide() {
    LocalModel model =
        model(
            (x, random) ->
                0.1 * random.gaussian() + (x[0] > 0 && random.uniform() < 0.06 ? 100 : 0));

    assertThat(model.slope()[0]).isGreaterThan(1);
  }

  /** A model in the function's own units. */
  private static LocalModel model(Samples.Noisy function) {
    Window window = Trials.window(2, 1000, function);
    List<Row> rows =
        window.rows().stream()
            .map(
                row ->
                    new Row(
                        row.terms(),
                        row.value() * window.unit(),
                        row.odd(),
                        row.noise(),
                        row.place()))
            .toList();
    Window plain = new Window(window.terms(), rows, 1);
    return new LocalModel(plain, new WeightedFit(plain));
  }
}
