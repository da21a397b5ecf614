package dev.sluice.simulators;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * A function without noise.
 *
 * @param minimum its value at {@code optimum}
 */
record Landscape(ToDoubleFunction<double[]> function, double[] optimum, double minimum) {

  double at(double[] x) {
    return function.applyAsDouble(x);
  }

  /** The same function, with its optimum moved by {@code shift}. */
  Landscape shifted(double[] shift) {
    if (Arrays.stream(shift).allMatch(each -> each == 0)) {
      return this;
    }
    return new Landscape(x -> at(plus(x, -1, shift)), plus(optimum, 1, shift), minimum);
  }

  /** scale · f + offset, for a positive scale. */
  Landscape scaled(double scale, double offset) {
    return new Landscape(x -> scale * at(x) + offset, optimum, scale * minimum + offset);
  }

  private static double[] plus(double[] x, int sign, double[] shift) {
    double[] moved = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      moved[i] = x[i] + sign * shift[i];
    }
    return moved;
  }
}
