package dev.sluice.bench.cma;

import dev.sluice.bench.Sizes;
import dev.sluice.bench.SolverRun;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.simulators.BuiltIns;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A row of Dinu 2024, Table 1. */
enum ThesisFunction {
  SPHERE,
  ELLIPSOID,
  ROTATED_ELLIPSOID,
  HYPER_ELLIPSOID,
  ROTATED_HYPER_ELLIPSOID,
  RASTRIGIN,
  TRID,
  COSINE_MIXTURE,
  BOHACHEVSKY,
  SCHWEFEL02;

  /** The built-in simulator's name. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The thesis's budgets, or those that {@code --set evaluations=…} names. */
  static List<String> budgets(Sizes sizes) {
    return sizes.select("evaluations", List.of("1e7", "1e8", "1e9"), List.of("1e7"));
  }

  /** The search space is [−reach, reach] on each axis. */
  double reach(int d) {
    return switch (this) {
      case TRID -> d * d;
      case COSINE_MIXTURE -> 1;
      case BOHACHEVSKY -> 15;
      case SCHWEFEL02 -> 10;
      default -> 5;
    };
  }

  /** K, the largest eigenvalue that the Hessian has anywhere. */
  double lipschitz(int d) {
    double piSquared = Math.PI * Math.PI;
    return switch (this) {
      case SPHERE -> 2;
      case ELLIPSOID, ROTATED_ELLIPSOID -> 200;
      case HYPER_ELLIPSOID, ROTATED_HYPER_ELLIPSOID -> 2 * d;
      case RASTRIGIN -> 2 + 40 * piSquared;
      case TRID -> 2 + 2 * StrictMath.cos(Math.PI / (d + 1));
      case COSINE_MIXTURE -> 2 + 2.5 * piSquared;
      case BOHACHEVSKY -> 6 + 9.1 * piSquared;
      case SCHWEFEL02 -> 1 / (1 - StrictMath.cos(Math.PI / (2 * d + 1)));
    };
  }

  /** The thesis's set-up: a uniform start, and a first step size of a tenth of the range. */
  SolverRun trial(String solver, Map<String, ?> options, int d, double noiseVariance, long seed) {
    Randomness random =
        new Randomness(seed + 31L * name().hashCode() + Double.hashCode(noiseVariance));
    double reach = reach(d);
    double[] start = new double[d];
    Arrays.setAll(start, i -> reach * (2 * random.uniform() - 1));
    Map<String, Object> settings = new HashMap<>(options);
    settings.put("sigma", 0.2 * reach);
    return SolverRun.of(
        solver,
        settings,
        Problem.of(Box.cube(-reach, reach, start), random.seed()),
        BuiltIns.create(toString(), Map.of("noise", Math.sqrt(noiseVariance)), d));
  }
}
