package dev.sluice.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;

/** The statistics and number formats of the experiments' tables. */
public final class Statistics {
  private Statistics() {}

  public static <T> double[] of(List<T> runs, ToDoubleFunction<T> figure) {
    return runs.stream().mapToDouble(figure).toArray();
  }

  public static double mean(double[] values) {
    return Arrays.stream(values).average().orElse(Double.NaN);
  }

  public static double deviation(double[] values) {
    return Math.sqrt(StatUtils.variance(values));
  }

  /** Of the mean. */
  public static double standardError(double[] values) {
    return deviation(values) / Math.sqrt(values.length);
  }

  public static double median(double[] values) {
    return quantile(values, 0.5);
  }

  /** Interpolates between neighbours. A diverged run, infinite or NaN, sorts as the worst. */
  public static double quantile(double[] values, double share) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double rank = share * (sorted.length - 1);
    double below = sorted[(int) Math.floor(rank)];
    double above = sorted[(int) Math.ceil(rank)];
    return below == above ? below : below + (rank - Math.floor(rank)) * (above - below);
  }

  /** The papers' slope: log(regret) / log(evaluations). */
  public static double slope(double regret, long evaluations) {
    return StrictMath.log(regret) / StrictMath.log((double) evaluations);
  }

  public static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  public static String compact(long count) {
    return compact((double) count);
  }

  /** Three significant digits at most: 0.05, 12, 5e5, 1.25e-7. */
  public static String compact(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(3)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -2 && exponent < 4
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
