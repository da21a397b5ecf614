package dev.sluice.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A constant plus multiples of numbered variables. It is decimal, so that 0.1 + 0.2 is 0.3.
 *
 * @param coefficients by variable; none is 0
 */
record LinearForm(SortedMap<Integer, BigDecimal> coefficients, BigDecimal constant) {
  private static final MathContext PRECISION = MathContext.DECIMAL128;

  static LinearForm of(BigDecimal constant) {
    return new LinearForm(new TreeMap<>(), constant);
  }

  static LinearForm sumOf(int firstVariable, int count) {
    SortedMap<Integer, BigDecimal> ones = new TreeMap<>();
    for (int i = 0; i < count; i++) {
      ones.put(firstVariable + i, BigDecimal.ONE);
    }
    return new LinearForm(ones, BigDecimal.ZERO);
  }

  boolean isConstant() {
    return coefficients.isEmpty();
  }

  LinearForm plus(LinearForm other) {
    SortedMap<Integer, BigDecimal> sum = new TreeMap<>(coefficients);
    other.coefficients.forEach(
        (key, value) -> sum.merge(key, value, (a, b) -> a.add(b, PRECISION)));
    sum.values().removeIf(value -> value.signum() == 0);
    return new LinearForm(sum, constant.add(other.constant, PRECISION));
  }

  LinearForm negated() {
    return times(BigDecimal.ONE.negate());
  }

  LinearForm times(BigDecimal factor) {
    SortedMap<Integer, BigDecimal> product = new TreeMap<>(coefficients);
    product.replaceAll((key, value) -> value.multiply(factor, PRECISION));
    product.values().removeIf(value -> value.signum() == 0);
    return new LinearForm(product, constant.multiply(factor, PRECISION));
  }

  LinearForm over(BigDecimal divisor) {
    return times(BigDecimal.ONE.divide(divisor, PRECISION));
  }
}
