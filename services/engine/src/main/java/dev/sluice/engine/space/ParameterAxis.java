package dev.sluice.engine.space;

import dev.sluice.optimizer.Axis;
import dev.sluice.study.ChoiceParameter;
import dev.sluice.study.Grid;
import dev.sluice.study.NumberParameter;
import dev.sluice.study.Parameter;
import org.jspecify.annotations.Nullable;

/** One element of a parameter, scaled so that its start is 0 and its first search radius is 1. */
final class ParameterAxis implements Axis {
  private static final double RADII_PER_RANGE = 5;
  private static final double ROUNDING = 1e-14;
  private static final double LARGEST_INTEGER = 0x1p53;

  private final NumberParameter parameter;
  private final @Nullable Grid grid;
  private final int choices;
  private final double start;
  private final double origin;
  private final double step;
  private final double lower;
  private final double upper;

  ParameterAxis(Parameter stated, double start) {
    parameter = stated.numbers();
    grid = parameter.grid();
    choices =
        stated instanceof ChoiceParameter choice && !choice.ordered() ? choice.choices().size() : 0;
    this.start = start;
    // The first and last integers own as much of the axis as the others.
    double margin = grid == null ? 0 : grid.unit() / 2;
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
    double limit =
        grid == null ? Double.MAX_VALUE : grid.atMost(LARGEST_INTEGER * Math.min(1, grid.unit()));
    double least =
        Math.max(
            parameter.min(),
            !parameter.logScale() ? -limit : grid == null ? Double.MIN_VALUE : grid.unit());
    double inside = Math.max(least, Math.min(Math.min(parameter.max(), limit), value));
    // Adding zero turns -0.0 into 0.0.
    return (grid == null ? inside : grid.nearest(inside)) + 0.0;
  }

  /** As {@link #value}, but between multiples too, and beyond the bounds of a linear scale. */
  double unrounded(double x) {
    if (x == 0 || (grid == null && (parameter.logScale() || (x >= lower && x <= upper)))) {
      return value(x);
    }
    return parameter.logScale()
        ? StrictMath.exp(origin + step * Math.max(lower, Math.min(upper, x)))
        : origin + step * x;
  }

  /** The change of the value for each unit of the axis. */
  double slope(double x) {
    return parameter.logScale() ? step * value(x) : step;
  }

  /** Turning the axes leaves a share of 1e-17 where 0 was meant. */
  double ontoNearBound(double x) {
    return x == 0
        ? x
        : Math.abs(x - lower) < ROUNDING ? lower : Math.abs(x - upper) < ROUNDING ? upper : x;
  }

  boolean isLogarithmic() {
    return parameter.logScale();
  }

  /** An absent parameter lies at its start. */
  double coordinate(double value) {
    return Double.isNaN(value) ? 0 : scale(warp(value));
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
    if (grid == null) {
      return 0;
    }
    double value = value(x);
    double unit = grid.unit();
    return (parameter.logScale() ? StrictMath.log1p(unit / (value - unit / 2)) : unit) / step;
  }

  @Override
  public double snap(double x) {
    return grid == null ? x : coordinate(value(x));
  }

  @Override
  public int choices() {
    return choices;
  }

  private double warp(double value) {
    return parameter.logScale() ? StrictMath.log(Math.max(0, value)) : value;
  }

  private double scale(double warped) {
    return (warped - origin) / step;
  }
}
