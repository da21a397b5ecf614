package dev.sluice.optimizer;

/** An axis of integers that lie 1 apart. */
public record WholeAxis(double lower, double upper, double start) implements Axis {
  @Override
  public double spacing(double x) {
    return 1;
  }

  @Override
  public double snap(double x) {
    return Math.rint(x);
  }
}
