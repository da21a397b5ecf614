package dev.sluice.study.feasible;

/**
 * One constraint, a·v ≤ limit or a·v = limit, over the numbers that constraints are about.
 *
 * @param columns the places in v of the coefficients
 */
record LinearRow(int[] columns, double[] coefficients, boolean equality, double limit) {
  /** Roundings that a simulator may make besides one for each term, as in moving constants. */
  private static final int SPARE_ROUNDINGS = 64;

  private static final double EQUALITY_TOLERANCE = 1e-13;

  /** a·v − limit, by Neumaier's compensated sum. */
  double excess(double[] v) {
    double sum = -limit;
    double lost = 0;
    for (int k = 0; k < columns.length; k++) {
      double term = coefficients[k] * v[columns[k]];
      double next = sum + term;
      lost += Math.abs(sum) >= Math.abs(term) ? (sum - next) + term : (term - next) + sum;
      sum = next;
    }
    return sum + lost;
  }

  /** The sum of the terms' sizes, to which rounding errors are proportional. */
  double magnitude(double[] v) {
    double magnitude = Math.abs(limit);
    for (int k = 0; k < columns.length; k++) {
      magnitude += Math.abs(coefficients[k] * v[columns[k]]);
    }
    return magnitude;
  }

  /** More than any order of summing can be off by (Higham 2002, equation 3.5). */
  double margin(double[] v) {
    return (columns.length + SPARE_ROUNDINGS) * 0x1p-52 * magnitude(v);
  }

  /** Whether it holds however the sum is rounded; for an equality, to within rounding. */
  boolean holds(double[] v) {
    double excess = excess(v);
    return equality
        ? Math.abs(excess) <= tolerance(v)
        : excess <= -margin(v) || (excess <= 0 && isExact(v));
  }

  /** How far an equality may be off. */
  double tolerance(double[] v) {
    double magnitude = magnitude(v);
    return Math.max(4 * Math.ulp(magnitude), EQUALITY_TOLERANCE * Math.min(1, magnitude));
  }

  /** Whether nothing is rounded: it compares two numbers, or adds up short binary fractions. */
  boolean isExact(double[] v) {
    int summands = limit == 0 ? 0 : 1;
    boolean unscaled = true;
    // Bits to spare keep a decimal from passing by luck. Whole numbers need none.
    double finest = Math.ulp(magnitude(v));
    double unit = Math.max(finest, Math.min(1, 0x1p20 * finest));
    boolean onOneGrid = limit % unit == 0;
    for (int k = 0; k < columns.length; k++) {
      double term = coefficients[k] * v[columns[k]];
      if (term != 0) {
        summands++;
        unscaled &= Math.abs(coefficients[k]) == 1;
        onOneGrid &= term % unit == 0 && Math.fma(coefficients[k], v[columns[k]], -term) == 0;
      }
    }
    return onOneGrid || (unscaled && summands <= 2);
  }
}
