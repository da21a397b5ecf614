package dev.sluice.study;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * The multiples of a unit. The unit is a decimal fraction of whole numbers, so that 7 times 0.05 is
 * 35/100, the double that prints as 0.35.
 */
public record Grid(double numerator, double denominator) {
  public static final Grid INTEGERS = new Grid(1, 1);

  /** A double keeps every decimal of this many digits. */
  private static final MathContext DIGITS = new MathContext(15);

  static Grid of(double unit) {
    if (unit == Math.rint(unit)) {
      return new Grid(unit, 1);
    }
    BigDecimal decimal = new BigDecimal(unit, DIGITS).stripTrailingZeros();
    return new Grid(
        decimal.unscaledValue().doubleValue(),
        BigDecimal.ONE.scaleByPowerOfTen(decimal.scale()).doubleValue());
  }

  public double unit() {
    return numerator / denominator;
  }

  public double nearest(double value) {
    return moved(value, 0);
  }

  /** The multiple that lies this many units above the nearest one. */
  public double moved(double value, int units) {
    // Adding zero turns -0.0 into 0.0.
    return (Math.rint(value * denominator / numerator) + units) * numerator / denominator + 0.0;
  }

  public double atMost(double value) {
    return moved(value, nearest(value) > value ? -1 : 0);
  }

  public double atLeast(double value) {
    return moved(value, nearest(value) < value ? 1 : 0);
  }
}
