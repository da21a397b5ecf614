package dev.sluice.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Randomness;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** How often the reported interval holds the true mean, over whole studies. It prints its table. */
class CoverageTest {
  /** Noise with mean zero, or a 0/1 outcome. */
  private record Kind(
      String name,
      String simulator,
      DoubleUnaryOperator mean,
      ToDoubleBiFunction<Double, Randomness> sample) {
    static Kind additive(String name, ToDoubleFunction<Randomness> noise) {
      return new Kind(name, "", x -> x, (mean, random) -> mean + noise.applyAsDouble(random));
    }

    static Kind outcome(String name, String simulator, double floor) {
      return new Kind(
          name,
          simulator,
          x -> floor + (1 - floor) * x / (1 + x),
          (mean, random) -> random.uniform() < mean ? 1 : 0);
    }
  }

  private static final List<Kind> KINDS =
      List.of(
          Kind.additive("Gaussian", Randomness::gaussian),
          Kind.additive("exponential", random -> -Math.log(1 - random.uniform()) - 1),
          Kind.additive(
              "lognormal, sigma 1", random -> Math.exp(random.gaussian()) - Math.exp(0.5)),
          Kind.additive(
              "lognormal, long left tail", random -> Math.exp(0.5) - Math.exp(random.gaussian())),
          Kind.additive(
              "Pareto, index 3", random -> Math.pow(1 - random.uniform(), -1.0 / 3) - 1.5),
          Kind.additive(
              "Student, 3 degrees",
              random ->
                  random.gaussian()
                      / Math.sqrt(Arrays.stream(random.gaussians(3)).map(z -> z * z / 3).sum())),
          Kind.outcome("0/1 near 0.3, no range", "", 0.3),
          Kind.outcome("0/1 near 0.02, no range", "", 0.02),
          Kind.outcome("0/1 near 0.02, with range", "range: [0, 1]", 0.02));

  @Test
  @Tag("full")
  void holdsTheTrueMeanForEachKindOfNoise() {
    int runs = Integer.getInteger("runs", 200);
    int held = 0;
    for (Kind kind : KINDS) {
      int heldOfKind = 0;
      for (int seed = 0; seed < runs; seed++) {
        Study study =
            Fixtures.study(
                "parameters: {x: {size: 2, min: -2, max: 4}}\nsimulator: {name: s, %s}\nbudget: {evaluations: 1000}\nseed: %d"
                    .formatted(kind.simulator, seed));
        Result.Point found =
            AskTell.run(
                    study,
                    (p, s) -> kind.sample.applyAsDouble(mean(kind, p.flat()), new Randomness(s)))
                .recommendation();
        double truth =
            mean(
                kind,
                ((List<?>) found.params().get("x"))
                    .stream().mapToDouble(Double.class::cast).toArray());
        heldOfKind += found.low() <= truth && truth <= found.high() ? 1 : 0;
      }
      System.out.printf(
          Locale.ROOT, "%-28s %.1f%% of %d%n", kind.name, 100.0 * heldOfKind / runs, runs);
      assertThat(heldOfKind).as(kind.name).isGreaterThanOrEqualTo((int) (0.88 * runs));
      held += heldOfKind;
    }
    assertThat(held).isGreaterThanOrEqualTo((int) (0.93 * runs * KINDS.size()));
  }

  @Test
  void isLittleWiderThanStudentsUnderGaussianNoise() {
    double[] ratios = new double[200];
    for (int seed = 0; seed < ratios.length; seed++) {
      List<Double> values = new ArrayList<>();
      Study study =
          Fixtures.study(
              "parameters: {x: {min: 0, max: 0}}\nsimulator: {name: s}\nbudget: {evaluations: 1000}\nseed: "
                  + seed);
      Result.Point found =
          AskTell.run(
                  study,
                  (p, s) -> {
                    values.add(new Randomness(s).gaussian());
                    return values.get(values.size() - 1);
                  })
              .recommendation();
      Moments moments = Moments.of(values.stream().mapToDouble(it -> it).toArray());
      assertThat(found.samples()).isEqualTo(moments.count());
      ratios[seed] =
          (found.high() - found.low())
              / (2
                  * moments.standardError()
                  * new TDistribution(values.size() - 1).inverseCumulativeProbability(0.975));
    }
    System.out.println("Width over Student's: " + Arrays.stream(ratios).summaryStatistics());
    assertThat(Arrays.stream(ratios).max().orElseThrow()).isLessThanOrEqualTo(1.5);
  }

  private static double mean(Kind kind, double[] x) {
    return kind.mean.applyAsDouble(x[0] * x[0] + x[1] * x[1]);
  }
}
