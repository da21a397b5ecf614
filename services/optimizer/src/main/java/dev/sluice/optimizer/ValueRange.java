package dev.sluice.optimizer;

/**
 * Where a solver's values lie, in the sign that it minimizes.
 *
 * @param declared whether the study promised this range. If not, it is the study's [0, 1], for the
 *     solvers that cannot do without one.
 */
public record ValueRange(double low, double high, boolean declared) {
  public static final ValueRange UNDECLARED = new ValueRange(0, 1, false);

  public double width() {
    return high - low;
  }
}
