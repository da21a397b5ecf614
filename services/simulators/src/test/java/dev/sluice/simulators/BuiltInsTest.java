package dev.sluice.simulators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BuiltInsTest {
  private static final double[] POINT = {0.3, -0.4};

  static Stream<String> withKnownOptimum() {
    return BuiltIns.names().stream().filter(name -> !name.equals("cartpole"));
  }

  @ParameterizedTest
  @MethodSource("withKnownOptimum")
  void noPointBeatsTheOptimum(String name) {
    int dimension = name.equals("inventory") ? 2 : 5;
    Model model = BuiltIns.create(name, Map.of(), dimension);
    double[] optimum = model.optimum().orElseThrow();
    double best = model.bestMean().orElseThrow();
    SplittableRandom random = new SplittableRandom(1);

    assertThat(model.trueMean(optimum).orElseThrow()).isCloseTo(best, within(1e-12));
    for (int i = 0; i < 1000; i++) {
      double reach = StrictMath.pow(10, random.nextDouble(-2, 2));
      double[] x = Arrays.stream(optimum).map(c -> c + random.nextDouble(-reach, reach)).toArray();
      assertThat(model.trueMean(x).orElseThrow()).isGreaterThan(best);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "sphere, 5.25",
    "ellipsoid, 66",
    "rotated-ellipsoid, 140.25",
    "hyper-ellipsoid, 9.75",
    "rotated-hyper-ellipsoid, 11.25",
    "rastrigin, 25.25",
    "trid, -1.75",
    "cosine-mixture, 5.25",
    "bohachevsky, 14.1",
    "schwefel02, 22.25",
    "rosenbrock, 1326"
  })
  void matchesThePrintedFormula(String name, double expected) {
    Model model = BuiltIns.create(name, Map.of("noise", 0), 3);

    assertThat(model.sample(new double[] {1, 2, 0.5}, 1)).isCloseTo(expected, within(1e-12));
  }

  static Stream<Arguments> noiseModels() {
    return Stream.of(
        Arguments.of(Map.of("noise", 3), 9),
        Arguments.of(Map.of("z", 2), 0.0625),
        Arguments.of(Map.of("noiseModel", "bernoulli"), 0.1875),
        // E(2x·N + ‖N‖²)² = 4‖x‖² + d(d + 2)
        Arguments.of(Map.of("noiseModel", "symmetric"), 9),
        Arguments.of(Map.of("noiseModel", "asymmetric"), 9 * 1.25 * 1.25));
  }

  @ParameterizedTest
  @MethodSource("noiseModels")
  void drawsAreDistributedLikeThatManySamples(Map<String, Object> options, double variance) {
    Model model = BuiltIns.create("sphere", options, 2);
    for (int count : new int[] {1, 50}) {
      SummaryStatistics means = new SummaryStatistics();
      SummaryStatistics squares = new SummaryStatistics();
      for (int seed = 0; seed < 20_000; seed++) {
        Model.Draw draw = model.draw(POINT, count, seed);
        means.addValue(draw.mean());
        squares.addValue(draw.squares());
      }

      assertThat(means.getMean()).isCloseTo(0.25, within(4 * Math.sqrt(variance / count / 20_000)));
      assertThat(means.getVariance()).isCloseTo(variance / count, withinPercentage(15));
      assertThat(squares.getMean()).isCloseTo(variance * (count - 1), withinPercentage(3));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gaussian", "symmetric", "asymmetric", "bernoulli"})
  void aValueLostToOverflowFails(String noiseModel) {
    Model model = BuiltIns.create("trid", Map.of("noiseModel", noiseModel), 2);

    assertThat(model.sample(new double[] {1e200, 1e200}, 1)).isNaN();
  }

  @Test
  void asymmetricNoiseSparesOneSide() {
    Model model = BuiltIns.create("sphere", Map.of("noiseModel", "asymmetric"), 2);

    assertThat(model.sample(new double[] {-1, 1}, 7)).isEqualTo(2);
  }

  @Test
  void shiftScaleAndOffsetMoveTheOptimum() {
    Model model =
        BuiltIns.create(
            "sphere", Map.of("shift", List.of(1, "2"), "scale", 0.5, "offset", 3, "power", 1), 2);

    assertThat(model.optimum().orElseThrow()).containsExactly(1, 2);
    assertThat(model.bestMean()).hasValue(3);
    assertThat(model.trueMean(new double[] {4, 6})).hasValueCloseTo(5.5, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"120, 320", "0, 50", "400, 100", "-5, 500"})
  void theInventorysClosedFormIsItsMean(double reorderAt, double fillTo) {
    Model model = BuiltIns.create("inventory", Map.of("periods", 3), 2);
    double[] x = {reorderAt, fillTo};

    assertThat(model.draw(x, 200_000, 1).mean())
        .isCloseTo(model.trueMean(x).orElseThrow(), withinPercentage(1));
  }

  @Test
  void refusalsNameTheCause() {
    assertRefused("spere", Map.of(), 2, "the built-ins are cartpole, inventory, sphere");
    assertRefused("sphere", Map.of("nose", 1), 2, "no option 'nose'");
    assertRefused("sphere", Map.of("noise", -1), 2, "from 0 to 1e100, but is -1");
    assertRefused("sphere", Map.of("shift", List.of(1)), 2, "a list of 2 numbers");
    assertRefused("sphere", Map.of(), 100_001, "from 1 to 100000 parameters");
    assertRefused("cartpole", Map.of(), 32, "takes 25 weights");
    assertRefused("cartpole", Map.of("neuron", 2), 13, "no option 'neuron'");
    assertRefused("cartpole", Map.of("neurons", 1e9), 25, "from 1 to 64");
    assertRefused("inventory", Map.of("periods", "many"), 2, "'periods' must be a whole number");
  }

  private static void assertRefused(
      String name, Map<String, Object> options, int dimension, String cause) {
    assertThatThrownBy(() -> BuiltIns.create(name, options, dimension))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(cause);
  }
}
