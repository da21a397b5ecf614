package dev.sluice.bench.plot;

/**
 * How one axis of a panel is drawn. It fits the data, but reaches no further than the limits.
 *
 * @param least the lower limit, or negative infinity
 * @param most the upper limit, or positive infinity
 */
public record Scale(String label, boolean logarithmic, double least, double most) {

  public static Scale log(String label) {
    return new Scale(label, true, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  public static Scale linear(String label) {
    return new Scale(label, false, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Keeps a few wild values from flattening the rest. */
  public Scale within(double lower, double upper) {
    return new Scale(label, logarithmic, lower, upper);
  }
}
