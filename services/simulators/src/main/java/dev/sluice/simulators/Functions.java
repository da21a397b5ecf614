package dev.sluice.simulators;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.FastMath;

/** The test functions. All but the transformed sphere and Rosenbrock are in Dinu 2024, Table 1. */
final class Functions {
  private Functions() {}

  /** ‖x‖^power. */
  static Landscape sphere(int d, double power) {
    return zeroAtOrigin(d, x -> normToThe(power, x));
  }

  /** An increasing map of ‖x‖ onto [0, 1), as in Rolet and Teytaud 2010, Section 2. */
  static Landscape transformedSphere(int d, double power) {
    return zeroAtOrigin(d, x -> -FastMath.expm1(-normToThe(power, x)));
  }

  static Landscape ellipsoid(int d, double condition, boolean reversed) {
    return weighted(d, reversed, i -> FastMath.pow(condition, (double) i / Math.max(1, d - 1)));
  }

  static Landscape hyperEllipsoid(int d, boolean reversed) {
    return weighted(d, reversed, i -> i + 1);
  }

  static Landscape rastrigin(int d) {
    return zeroAtOrigin(d, x -> sum(0, d, i -> x[i] * x[i] + 10 * ripple(2, x[i])));
  }

  static Landscape trid(int d) {
    double[] optimum = new double[d];
    Arrays.setAll(optimum, i -> (i + 1.0) * (d - i));
    return new Landscape(
        x -> sum(0, d, i -> square(x[i] - 1)) - sum(1, d, i -> x[i] * x[i - 1]),
        optimum,
        -d * (d + 4.0) * (d - 1.0) / 6);
  }

  static Landscape cosineMixture(int d) {
    return zeroAtOrigin(d, x -> sum(0, d, i -> x[i] * x[i] + 0.1 * ripple(5, x[i])))
        .scaled(1, -0.1 * d);
  }

  static Landscape bohachevsky(int d) {
    return zeroAtOrigin(d, x -> sum(1, d, i -> bohachevskyTerm(x[i - 1], x[i])));
  }

  static Landscape schwefel02(int d) {
    return zeroAtOrigin(
        d,
        x -> {
          double partial = 0;
          double total = 0;
          for (double each : x) {
            partial += each;
            total += partial * partial;
          }
          return total;
        });
  }

  static Landscape rosenbrock(int d) {
    double[] ones = new double[d];
    Arrays.fill(ones, 1);
    return new Landscape(
        x -> sum(1, d, i -> 100 * square(x[i] - square(x[i - 1])) + square(1 - x[i - 1])), ones, 0);
  }

  private static double bohachevskyTerm(double x, double y) {
    return x * x + 2 * y * y + 0.3 * ripple(3, x) + 0.4 * ripple(4, y);
  }

  private static Landscape weighted(int d, boolean reversed, IntToDoubleFunction weight) {
    double[] weights = new double[d];
    Arrays.setAll(weights, i -> weight.applyAsDouble(reversed ? d - 1 - i : i));
    return zeroAtOrigin(d, x -> sum(0, d, i -> weights[i] * x[i] * x[i]));
  }

  private static Landscape zeroAtOrigin(int d, ToDoubleFunction<double[]> function) {
    return new Landscape(function, new double[d], 0);
  }

  private static double normToThe(double power, double[] x) {
    double squares = 0;
    for (double each : x) {
      squares += each * each;
    }
    return power == 2 ? squares : FastMath.pow(squares, power / 2);
  }

  /** 1 − cos(kπx), in a form that keeps its precision near 0. */
  private static double ripple(int k, double x) {
    return 2 * square(FastMath.sin(k * Math.PI * x / 2));
  }

  private static double sum(int from, int to, IntToDoubleFunction term) {
    double total = 0;
    for (int i = from; i < to; i++) {
      total += term.applyAsDouble(i);
    }
    return total;
  }

  private static double square(double x) {
    return x * x;
  }
}
