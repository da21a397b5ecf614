package dev.sluice.bench.pipeline;

import static java.util.Objects.requireNonNull;

import dev.sluice.optimizer.Randomness;
import dev.sluice.study.Params;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import dev.sluice.study.StudyReader;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The problem of the speed measurements: ‖x − 2‖² + N(0, 1) on [−5, 5]ᵈ. */
final class SphereStudy {
  private static final double OPTIMUM = 2;
  private static final double MEDIAN_SECONDS = 0.03;

  private SphereStudy() {}

  static Study of(int dimension, String solver, long evaluations, int parallelism, long seed) {
    String yaml =
        "{name: sphere, parameters: {x: {size: %s, min: -5, max: 5}}, simulator: {name: sphere}, solver: %s, budget: {evaluations: %s}, parallelism: %s, seed: %s}"
            .formatted(dimension, solver, evaluations, parallelism, seed);
    return StudyReader.parse(yaml.getBytes(StandardCharsets.UTF_8), "the benchmark's study");
  }

  static double sample(Params params, int seed) {
    return squares(params.flat()) + new Randomness(seed).gaussian();
  }

  /** An evaluation's length: lognormal with σ = 1, and independent of its noise. */
  static double lognormalSeconds(int seed) {
    return MEDIAN_SECONDS * StrictMath.exp(new Randomness(-seed).gaussian());
  }

  static double regret(Result.Point point) {
    return squares(
        ((List<?>) requireNonNull(point.params().get("x")))
            .stream().mapToDouble(Double.class::cast).toArray());
  }

  private static double squares(double[] x) {
    double sum = 0;
    for (double element : x) {
      sum += (element - OPTIMUM) * (element - OPTIMUM);
    }
    return sum;
  }
}
