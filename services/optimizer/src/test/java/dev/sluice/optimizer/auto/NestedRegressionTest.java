package dev.sluice.optimizer.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.optimizer.Randomness;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;

class NestedRegressionTest {
  private final Randomness random = new Randomness(1);
  private final double[][] rows =
      Stream.generate(() -> random.gaussians(4)).limit(101).toArray(double[][]::new);
  private final double[] values =
      Arrays.stream(rows).mapToDouble(row -> 3 * row[0] - row[1] + random.gaussian()).toArray();
  private final NestedRegression regression =
      new NestedRegression(
          rows,
          values,
          DoubleStream.generate(() -> 1).limit(101).toArray(),
          new double[4],
          new int[] {0, 0, 1, 1});

  @Test
  void agreesWithOrdinaryLeastSquaresWithAndWithoutTheLastBlock() {
    double[][] firstBlock =
        Arrays.stream(rows).map(row -> Arrays.copyOf(row, 2)).toArray(double[][]::new);

    assertThat(regression.coefficients(block -> 1))
        .containsExactly(leastSquares(rows), within(1e-9));
    assertThat(regression.coefficients(block -> 1 - block))
        .containsExactly(Arrays.copyOf(leastSquares(firstBlock), 4), within(1e-9));
  }

  @Test
  void creditsOnlyTheBlockThatExplainsSomething() {
    NestedRegression.Evidence[] evidence = regression.evidence(2);

    assertThat(evidence[0].credit(2)).isGreaterThan(0.99);
    assertThat(evidence[1].credit(2)).isZero();
  }

  @Test
  void hasLeveragesThatSumToTheNumberOfTerms() {
    assertThat(Arrays.stream(rows).mapToDouble(regression::predictionVariance).sum())
        .isCloseTo(4, within(1e-6));
  }

  private double[] leastSquares(double[][] columns) {
    OLSMultipleLinearRegression reference = new OLSMultipleLinearRegression();
    reference.setNoIntercept(true);
    reference.newSampleData(values, columns);
    return reference.estimateRegressionParameters();
  }
}
