package dev.sluice.bench.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A scale fitted to its data. It places values between 0 and 1, and picks round ticks. */
final class Ruler {
  private static final int MOST_TICKS = 6;

  /** A tick's place, and its label as SVG markup. */
  record Tick(double place, String label) {}

  private final boolean logarithmic;
  private final double from;
  private final double to;

  Ruler(Scale scale, DoubleStream data) {
    logarithmic = scale.logarithmic();
    double[] sorted =
        data.map(value -> transform(Math.max(scale.least(), Math.min(scale.most(), value))))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double low = sorted.length == 0 ? 0 : sorted[0];
    double high = sorted.length == 0 ? 1 : sorted[sorted.length - 1];
    // A log axis spans a decade at least, so that it has a tick.
    double missing = logarithmic ? Math.max(0, 1 - (high - low)) : high == low ? 1 : 0;
    double margin = missing / 2 + 0.02 * (high - low);
    from = low - margin;
    to = high + margin;
  }

  /** Values that are off the scale land just outside, where they are clipped. */
  double place(double value) {
    double place = (transform(value) - from) / (to - from);
    return Double.isNaN(place) ? 2 : Math.max(-1, Math.min(2, place));
  }

  List<Tick> ticks() {
    double rough = (to - from) / MOST_TICKS;
    int exponent = (int) Math.floor(StrictMath.log10(logarithmic ? Math.max(1, rough) : rough));
    BigDecimal step =
        IntStream.of(1, 2, 5, 10)
            .mapToObj(digit -> BigDecimal.valueOf(digit, -exponent))
            .filter(each -> each.doubleValue() >= rough)
            .findFirst()
            .orElse(BigDecimal.valueOf(10, -exponent));
    List<Tick> ticks = new ArrayList<>();
    double size = step.doubleValue();
    for (long k = (long) Math.ceil(from / size); (double) k * size <= to; k++) {
      BigDecimal value = step.multiply(BigDecimal.valueOf(k)).stripTrailingZeros();
      String number = value.toPlainString().replace('-', '−');
      ticks.add(
          new Tick(
              (value.doubleValue() - from) / (to - from),
              logarithmic ? "10<tspan dy='-5' font-size='9'>" + number + "</tspan>" : number));
    }
    return ticks;
  }

  private double transform(double value) {
    return logarithmic ? StrictMath.log10(Math.max(0, value)) : value;
  }
}
