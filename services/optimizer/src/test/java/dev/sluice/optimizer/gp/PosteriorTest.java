package dev.sluice.optimizer.gp;

import static dev.sluice.optimizer.gp.GpRun.bowl;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;

/** The model's formulas, each against another way to the same number. */
class PosteriorTest {
  private static final Geometry GEOMETRY =
      new Geometry(
          new Box(List.of(Axis.real(-9, 9, 0), Axis.real(-9, 9, 0), Axis.unordered(3, 0))));
  private static final double[] HYPER = Hyperparameter.priorMeans(3, false);
  private static final double STEP = 1e-5;

  @Test
  void theLikelihoodsGradientIsItsDifferenceQuotient() {
    for (TrainingSet data : plainAndGuided()) {
      double[] prior = Hyperparameter.priorMeans(data);
      double[] gradient = new Posterior(data, prior).likelihoodGradient();
      for (int k = 0; k < prior.length; k++) {
        assertThat(gradient[k])
            .isCloseTo(
                quotient(hyper -> new Posterior(data, hyper).logLikelihood(), prior, k),
                within(0.01));
      }
    }
  }

  @Test
  void theMeansSlopeIsItsDifferenceQuotient() {
    double[] x = {0.3, -0.4, 1};
    for (TrainingSet data : plainAndGuided()) {
      Posterior posterior = new Posterior(data, Hyperparameter.priorMeans(data));
      for (int k = 0; k < 2; k++) {
        assertThat(posterior.slope(x)[k]).isCloseTo(quotient(posterior::mean, x, k), within(1e-6));
      }
    }
  }

  @Test
  void anExpectedSampleNarrowsTheVarianceAsBayesRuleSays() {
    Posterior posterior = new Posterior(data(1, null), HYPER);
    double[] x = {2, 2, 0};
    Posterior.Belief before = posterior.at(x);

    posterior.expect(x, 4);

    assertThat(posterior.at(x).mean()).isEqualTo(before.mean());
    assertThat(1 / posterior.at(x).variance())
        .isCloseTo(
            1 / before.variance() + 4 / posterior.noiseAt(before.mean()),
            Percentage.withPercentage(1e-3));
  }

  @Test
  void theWarpGivesTheMeanOfASkewedValueAndNotItsMedian() {
    Warp warp = new Warp(new double[] {1, 2, 4, 9, 30, 200}, 0);
    Randomness random = new Randomness(1);
    double mean =
        DoubleStream.generate(() -> warp.toValue(0.5 * random.gaussian()))
            .limit(100_000)
            .average()
            .orElseThrow();

    assertThat(warp.toValue(warp.ofMean(0, 0.25))).isCloseTo(mean, Percentage.withPercentage(2));
    assertThat(warp.toValue(0)).isLessThan(0.8 * mean);
    assertThat(warp.toValue(warp.toZ(17))).isCloseTo(17, within(1e-9));
  }

  @Test
  void theNormalsLogarithmsHoldFarIntoTheTail() {
    NormalDistribution exact = new NormalDistribution();
    for (double z = -30; z <= 6; z += 0.25) {
      double cdf = exact.cumulativeProbability(z);
      assertThat(Normal.logCdf(z)).isCloseTo(Math.log(cdf), within(2e-3));
      assertThat(Normal.logImprovement(z))
          .isCloseTo(Math.log(exact.density(z) + z * cdf), within(2e-3));
    }
    assertThat(Normal.logImprovement(-1e4)).isFinite().isLessThan(Normal.logImprovement(-9e3));
  }

  private static List<TrainingSet> plainAndGuided() {
    List<SampledPoint> held = points(2);
    held.forEach(point -> point.x()[1] = 0);
    TrainingSet sliced = new TrainingSet(GEOMETRY, held, Summary::values, null, HeldAxes.of(held));
    return List.of(
        data(1, null),
        data(1, new Posterior(data(2, null), HYPER)),
        data(1, new Posterior(sliced, HYPER)));
  }

  private static TrainingSet data(long seed, Posterior guide) {
    return new TrainingSet(GEOMETRY, points(seed), Summary::values, guide);
  }

  private static List<SampledPoint> points(long seed) {
    Randomness random = new Randomness(seed);
    List<SampledPoint> points = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      double[] x = {random.gaussian(), random.gaussian(), random.below(3)};
      Moments values = new Moments(1 + i / 4, bowl(x, 1) + 0.3 * random.gaussian(), 0);
      points.add(new SampledPoint(x, new Summary(values, 0, Moments.EMPTY), i / 4));
    }
    return points;
  }

  private static double quotient(ToDoubleFunction<double[]> function, double[] at, int k) {
    double[] above = at.clone();
    double[] below = at.clone();
    above[k] += STEP;
    below[k] -= STEP;
    return (function.applyAsDouble(above) - function.applyAsDouble(below)) / (2 * STEP);
  }
}
