package dev.sluice.bench.gauntlet;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;

/** The functions of benchmarks/shapes.py: z is the offset from the optimum. */
final class SuiteShapes {
  private SuiteShapes() {}

  static ToDoubleFunction<double[]> named(String name) {
    return switch (name) {
      case "sphere" -> SuiteShapes::sphere;
      case "ellipsoid" -> z -> stretched(z, 100);
      case "rastrigin" -> z -> sum(z, v -> v * v + 10 * (1 - FastMath.cos(2 * Math.PI * v)));
      case "rosenbrock" -> SuiteShapes::rosenbrock;
      case "lopsided" -> SuiteShapes::lopsided;
      case "failure-rate" -> z -> 1 - 0.9 * FastMath.exp(-sphere(z) / (3 * z.length));
      case "absolute" -> z -> sum(z, Math::abs);
      case "hinge" -> z -> sum(z, v -> Math.max(v, -6 * v));
      case "quartic" -> z -> square(sphere(z)) / 10;
      case "ackley" -> SuiteShapes::ackley;
      case "stairs" ->
          z -> sum(z, v -> square(Math.floor(2 * Math.abs(v) + 0.5)) / 4 + 0.05 * v * v);
      case "four-matter" -> z -> 10 * lopsided(Arrays.stream(z, 0, 4).map(v -> v / 2).toArray());
      case "raised-lopsided" -> z -> 1 + lopsided(z);
      case "cone" -> z -> Math.sqrt(1 + 4 * sphere(z));
      case "needle" -> z -> stretched(z, 1e4);
      case "ridge" -> z -> z[0] * z[0] + 20 * Math.sqrt(sphere(Arrays.copyOfRange(z, 1, z.length)));
      case "well" -> z -> 1 - FastMath.exp(-sphere(z) / 3);
      case "cliff" -> z -> sphere(z) + (z[0] > 0.3 ? 20 : 0);
      case "root" -> z -> Math.sqrt(Math.sqrt(sphere(z)));
      case "queue" -> z -> sum(z, SuiteShapes::queue);
      case "plateau" -> z -> 0.02 + 0.98 * (1 - FastMath.exp(-square(sphere(z) / (2 * z.length))));
      case "softened" -> SuiteShapes::softened;
      case "griewank" -> SuiteShapes::griewank;
      case "zakharov" -> SuiteShapes::zakharov;
      case "double-well" -> z -> sum(z, v -> v * v * (square(v / 3 + 1) + 0.05));
      case "huber" -> z -> sum(z, v -> Math.abs(v) < 0.5 ? v * v : Math.abs(v) - 0.25);
      case "discus" -> z -> 1 + 999 * z[0] * z[0] + sphere(z);
      case "saturating" -> z -> sum(z, v -> v * v / (1 + v * v));
      case "powell" -> SuiteShapes::powell;
      case "error-rate" -> z -> 0.05 + 0.45 * FastMath.tanh(stretched(z, 10) / (20 * z.length));
      case "staffing" -> z -> sum(z, v -> FastMath.log1p(FastMath.exp(-4 * v) / 3) + v);
      case "cusp" -> z -> sum(z, v -> Math.sqrt(Math.abs(v) + 0.1));
      case "parabolic-chain" -> z -> z[0] * z[0] + 5 * links(z, (a, b) -> square(b - a * a / 4));
      case "springs" -> z -> links(z, (a, b) -> square(b - a)) + 0.2 * sphere(z);
      case "styblinski-tang" -> z -> sum(z, v -> styblinskiTang(0.7 * v - 2.903534027771178));
      case "happy-cat" -> SuiteShapes::happyCat;
      case "branin" -> z -> branin(Math.PI + 1.5 * z[0], 2.275 + 1.5 * z[1]);
      case "log-loss" -> SuiteShapes::logLoss;
      case "makespan" -> z -> StatUtils.max(z) - sum(z, v -> v / z.length) + 0.02 * sphere(z);
      case "bohachevsky" -> z -> links(z, SuiteShapes::bohachevsky);
      case "dead-zone" ->
          z -> sum(z, v -> FastMath.pow(Math.max(Math.abs(v) - 0.5, 0), 1.5) + 0.05 * v * v);
      case "wood" -> z -> wood(z[0] / 2, z[1] / 2, z[2] / 2, z[3] / 2);
      case "yield" -> z -> 1 - 0.95 * FastMath.exp(-lopsided(MathArrays.scale(1 / 2.5, z)));
      case "sum-and-product" ->
          z -> 1 + sum(z, Math::abs) + Math.abs(StatUtils.product(MathArrays.scale(0.5, z)));
      case "fading" ->
          z -> IntStream.range(0, z.length).mapToDouble(i -> square(z[i] / (i + 1))).sum();
      case "helix" -> z -> helix(z[0] + 1, z[1], z[2]);
      case "three-humps" -> z -> sum(z, v -> threeHumps(square(v / 1.5)));
      case "crowding" ->
          z -> sum(z, v -> FastMath.cosh(v / 1.5)) + square(sum(z, v -> v)) / z.length;
      default -> throw new IllegalArgumentException("unknown shape " + name);
    };
  }

  private static double sum(double[] z, DoubleUnaryOperator term) {
    double sum = 0;
    for (double v : z) {
      sum += term.applyAsDouble(v);
    }
    return sum;
  }

  private static double square(double v) {
    return v * v;
  }

  private static double sphere(double[] z) {
    return sum(z, SuiteShapes::square);
  }

  private static double stretched(double[] z, double condition) {
    double ratio = FastMath.pow(condition, 1.0 / Math.max(1, z.length - 1));
    double sum = 0;
    for (int i = z.length - 1; i >= 0; i--) {
      sum = sum * ratio + z[i] * z[i];
    }
    return sum;
  }

  /** A sum over each coordinate and the next. */
  private static double links(double[] z, DoubleBinaryOperator term) {
    return IntStream.range(1, z.length).mapToDouble(i -> term.applyAsDouble(z[i - 1], z[i])).sum();
  }

  private static double rosenbrock(double[] z) {
    return links(z, (a, b) -> 100 * square(b / 2.5 + 1 - square(a / 2.5 + 1)) + square(a / 2.5));
  }

  private static double griewank(double[] z) {
    double product = 1;
    for (int i = 0; i < z.length; i++) {
      product *= FastMath.cos(2 * z[i] / Math.sqrt(i + 1));
    }
    return 1 + sphere(z) / 40 - product;
  }

  private static double zakharov(double[] z) {
    double lean = IntStream.range(0, z.length).mapToDouble(i -> (i + 1) * z[i]).sum() / z.length;
    return sphere(z) + square(lean) + square(square(lean));
  }

  private static double powell(double[] z) {
    double sum = 0;
    for (int i = 0; i < z.length; i += 4) {
      sum += (square(z[i] + 10 * z[i + 1]) + 5 * square(z[i + 2] - z[i + 3])) / 4;
      sum += (square(square(z[i + 1] - 2 * z[i + 2])) + 10 * square(square(z[i] - z[i + 3]))) / 16;
    }
    return sum;
  }

  private static double lopsided(double[] z) {
    return sum(z, v -> FastMath.exp(v) - v - 1);
  }

  private static double ackley(double[] z) {
    double ripples = sum(z, v -> FastMath.cos(2 * Math.PI * v)) / z.length;
    return 20
        - 20 * FastMath.exp(-0.2 * Math.sqrt(sphere(z) / z.length))
        + Math.E
        - FastMath.exp(ripples);
  }

  private static double queue(double v) {
    double spare = Math.max(1 + v / 2, 0.02);
    return spare + 1 / spare - 1.8 + Math.max(-1.96 - v, 0);
  }

  private static double styblinskiTang(double x) {
    return (square(x * x) - 16 * x * x + 5 * x) / 2;
  }

  private static double happyCat(double[] z) {
    double norm = sum(z, v -> square(v / 2 - 1));
    return Math.sqrt(Math.abs(norm - z.length)) / 2
        + (norm / 2 + sum(z, v -> v / 2 - 1)) / z.length
        + 0.5;
  }

  private static double branin(double x, double y) {
    double valley = y - 5.1 * square(x / (2 * Math.PI)) + 5 * x / Math.PI - 6;
    return square(valley) + 10 * (1 - 1 / (8 * Math.PI)) * FastMath.cos(x) + 10;
  }

  private static double logLoss(double[] z) {
    double sum = 0;
    for (int k = 1; k <= 3 * z.length; k++) {
      double truth = 2 * FastMath.sin(k);
      double logit = truth;
      for (int i = 1; i <= z.length; i++) {
        logit += FastMath.cos(k * (i * Math.sqrt(i))) * z[i - 1] / 2;
      }
      sum += FastMath.log1p(FastMath.exp(logit)) - logit / (1 + FastMath.exp(-truth));
    }
    return sum / (3 * z.length);
  }

  private static double bohachevsky(double a, double b) {
    return a * a
        + 2 * b * b
        + 0.7
        - 0.3 * FastMath.cos(3 * Math.PI * a)
        - 0.4 * FastMath.cos(4 * Math.PI * b);
  }

  private static double wood(double a, double b, double c, double d) {
    double valleys = 100 * square(square(a + 1) - b - 1) + 90 * square(square(c + 1) - d - 1);
    return valleys + a * a + c * c + 10.1 * (b * b + d * d) + 19.8 * b * d;
  }

  private static double helix(double x, double y, double height) {
    double turn = FastMath.atan2(y, x) / (2 * Math.PI);
    return 100 * (square(height - 10 * turn) + square(FastMath.hypot(x, y) - 1)) + square(height);
  }

  private static double threeHumps(double square) {
    return square * (2 + square * (square / 6 - 1.05));
  }

  private static double softened(double[] z) {
    double sum = 0;
    for (int i = 0; i < z.length; i++) {
      sum +=
          (1 + 4.0 * i / (z.length - 1))
              * FastMath.log(0.75 * FastMath.exp(z[i]) + 0.25 * FastMath.exp(-3 * z[i]));
    }
    return sum;
  }
}
