package dev.sluice.optimizer.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.mirrored.Directions;
import dev.sluice.optimizer.mirrored.Ellipsoid;
import dev.sluice.optimizer.mirrored.PairBatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class LocalFitTest {
  private static final Ellipsoid BALL = new Ellipsoid(new double[3], 1);
  private static final Box BOX = Box.cube(-5, 5, new double[3]);

  private static double tiltedBowl(double[] x) {
    return Math.pow(x[0] - 0.3, 2) + 4 * Math.pow(x[1] + x[2] + 0.2, 2) + Math.pow(x[2] - 0.4, 2);
  }

  @Test
  void findsTheLowestPointWhateverEachSeedAdds() {
    LocalFit fit =
        LocalFit.of(pairs(LocalFitTest::tiltedBowl, 1000), List.of(), BALL, true).orElseThrow();

    assertThat(new Paraboloid(fit).lowest(BALL, BOX))
        .containsExactly(new double[] {0.3, -0.6, 0.4}, within(0.01));
  }

  @Test
  void aBoundMovesTheOtherAxesToo() {
    Box box = new Box(List.of(BOX.axis(0), BOX.axis(1), Axis.real(-5, 0.1, 0)));
    LocalFit fit =
        LocalFit.of(pairs(LocalFitTest::tiltedBowl, 0), List.of(), BALL, false).orElseThrow();

    assertThat(new Paraboloid(fit).lowest(BALL, box))
        .containsExactly(new double[] {0.3, -0.3, 0.1}, within(0.01));
  }

  @Test
  void hasSkillOnABowlAndNoneOnNoise() {
    Randomness random = new Randomness(3);

    assertThat(ModelSearch.skillOn(pairs(LocalFitTest::tiltedBowl, 0), BALL, false))
        .isGreaterThan(0.99);
    assertThat(ModelSearch.skillOn(pairs(x -> random.gaussian(), 0), BALL, false)).isLessThan(0.2);
  }

  @Test
  void narrowsWhereTheFunctionIsLopsidedAndWidensWhereItIsNot() {
    Randomness random = new Randomness(4);

    assertThat(radiusFactor(x -> 10 * tiltedBowl(x) + random.gaussian())).isGreaterThanOrEqualTo(1);
    assertThat(
            radiusFactor(
                x ->
                    Arrays.stream(x).map(z -> Math.exp(2 * z) - 2 * z).sum()
                        + 0.1 * random.gaussian()))
        .isLessThan(1);
  }

  private static double radiusFactor(ToDoubleFunction<double[]> function) {
    LocalFit fit = LocalFit.of(pairs(function, 0), List.of(), BALL, false).orElseThrow();
    return RadiusRule.factor(fit, new Paraboloid(fit), 0, 1);
  }

  private static List<PairBatch> pairs(ToDoubleFunction<double[]> function, double seedEffect) {
    Directions directions = new Directions(3, 1);
    Randomness random = new Randomness(2);
    List<PairBatch> batches = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      double[] outer = onRing(directions.next(), 1);
      double[] inner = onRing(directions.next(), 0.5);
      double[][] points = {outer, Vectors.scaled(-1, outer), inner, Vectors.scaled(-1, inner)};
      double level = seedEffect * random.gaussian();
      batches.add(
          new PairBatch(
              points,
              Arrays.stream(points).mapToDouble(x -> level + function.applyAsDouble(x)).toArray(),
              1));
    }
    return batches;
  }

  private static double[] onRing(double[] z, double radius) {
    return Vectors.scaled(radius / Math.sqrt(Vectors.meanSquare(z)), z);
  }
}
