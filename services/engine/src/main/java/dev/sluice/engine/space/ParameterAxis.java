package dev.sluice.engine.space;

import dev.sluice.optimizer.Axis;
import dev.sluice.study.Parameter;

/** One element of a parameter, scaled so that its start is 0 and its first search radius is 1. */
final class ParameterAxis implements Axis {
  private static final double RADII_PER_RANGE = 5;
  private static final double LARGEST_INTEGER = 0x1p53;

  private final Parameter parameter;
  private final double start;
  private final double origin;
  private final double step;
  private final double lower;
  private final double upper;

  ParameterAxis(Parameter parameter, double start) {
    this.parameter = parameter;
    this.start = start;
    // The first and last integers own as much of the axis as the others.
    double margin = parameter.integer() ? 0.5 : 0;
    double low = warp(parameter.min() - margin);
    double high = warp(parameter.max() + margin);
    Double given = parameter.step();
    origin = warp(start);
    step =
        Math.max(
            Double.MIN_VALUE,
            given == null ? high / RADII_PER_RANGE - low / RADII_PER_RANGE : warp(given));
    lower = scale(low);
    upper = scale(high);
  }

  boolean isConstant() {
    return parameter.min() == parameter.max();
  }

  /** The value that the simulator gets. Rounding never takes it outside the bounds. */
  double value(double x) {
    double warped = origin + step * x;
    double value =
        x == 0
            ? start
            : x <= lower
                ? parameter.min()
                : x >= upper
                    ? parameter.max()
                    : parameter.logScale() ? StrictMath.exp(warped) : warped;
    double limit = parameter.integer() ? LARGEST_INTEGER : Double.MAX_VALUE;
    double least =
        Math.max(
            parameter.min(),
            !parameter.logScale() ? -limit : parameter.integer() ? 1 : Double.MIN_VALUE);
    double inside = Math.max(least, Math.min(Math.min(parameter.max(), limit), value));
    // Adding zero turns -0.0 into 0.0.
    return (parameter.integer() ? Math.rint(inside) : inside) + 0.0;
  }

  double coordinate(double value) {
    return scale(warp(value));
  }

  @Override
  public double lower() {
    return lower;
  }

  @Override
  public double upper() {
    return upper;
  }

  @Override
  public double start() {
    return 0;
  }

  @Override
  public double spacing(double x) {
    if (!parameter.integer()) {
      return 0;
    }
    double value = value(x);
    return parameter.logScale() ? StrictMath.log1p(1 / (value - 0.5)) / step : 1 / step;
  }

  @Override
  public double snap(double x) {
    return parameter.integer() ? coordinate(value(x)) : x;
  }

  private double warp(double value) {
    return parameter.logScale() ? StrictMath.log(Math.max(0, value)) : value;
  }

  private double scale(double warped) {
    return (warped - origin) / step;
  }
}
