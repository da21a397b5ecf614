package dev.sluice.engine.space;

import dev.sluice.study.Grid;
import dev.sluice.study.LinearConstraint;
import dev.sluice.study.NumberParameter;
import dev.sluice.study.Parameter;
import dev.sluice.study.Study;
import dev.sluice.study.feasible.FeasibleSet;
import dev.sluice.study.feasible.ValueBounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An axis for each element that is not a constant, and the feasible points in their coordinates.
 */
final class ElementAxes {
  /** Relative to their size, bounds that differ by less differ by rounding alone. */
  private static final double ROUNDING = 1e-12;

  private final List<ParameterAxis> axes = new ArrayList<>();
  private final int[] elementOf;
  private final double[] start;
  private final FeasibleSet feasible;
  private final int[] constrained;

  ElementAxes(Study study) {
    start = study.startOfAll();
    feasible = new FeasibleSet(study.parameters(), study.linearConstraints());
    constrained = feasible.elements();
    elementOf = new int[start.length];
    ValueBounds implied = feasible.impliedBounds();
    int element = 0;
    for (Parameter parameter : study.parameters()) {
      for (double value : parameter.start()) {
        int i = Arrays.binarySearch(constrained, element);
        ParameterAxis axis =
            new ParameterAxis(
                i < 0
                    ? parameter
                    : narrowed(parameter.numbers(), value, implied.min()[i], implied.max()[i]),
                value);
        if (!axis.isConstant()) {
          elementOf[axes.size()] = element;
          axes.add(axis);
        }
        element++;
      }
    }
  }

  List<ParameterAxis> axes() {
    return axes;
  }

  int elementOf(int axis) {
    return elementOf[axis];
  }

  boolean isConstrained() {
    return constrained.length > 0;
  }

  /** The elements at a point, whether or not they meet the constraints. */
  double[] unconstrainedValues(double[] x) {
    double[] values = start.clone();
    for (int i = 0; i < x.length; i++) {
      values[elementOf[i]] = axes.get(i).value(x[i]);
    }
    return values;
  }

  /** Feasible elements near a point. The start's stand in if none are found. */
  double[] values(double[] x) {
    if (!isConstrained()) {
      return unconstrainedValues(x);
    }
    double[] cleaned = x.clone();
    Arrays.setAll(cleaned, i -> axes.get(i).ontoNearBound(x[i]));
    double[] values = unconstrainedValues(cleaned);
    double[] nearest =
        feasible.contains(values) ? values : feasible.nearest(target(cleaned), scales(cleaned));
    for (int element : constrained) {
      values[element] = (nearest == null ? start : nearest)[element];
    }
    return values;
  }

  double[] coordinates(double[] values) {
    double[] x = new double[axes.size()];
    Arrays.setAll(x, i -> axes.get(i).coordinate(values[elementOf[i]]));
    return x;
  }

  /** The nearest feasible point, with integers taken as reals. */
  double[] project(double[] x) {
    double[] target = target(x);
    double[] nearest = feasible.project(target, scales(x));
    double[] inside = x.clone();
    for (int i = 0; i < x.length; i++) {
      ParameterAxis axis = axes.get(i);
      int element = elementOf[i];
      if (isConstrained(element) && (nearest == null || nearest[element] != target[element])) {
        inside[i] = nearest == null ? 0 : axis.coordinate(nearest[element]);
      }
      inside[i] = Math.max(axis.lower(), Math.min(axis.upper(), inside[i]));
    }
    return inside;
  }

  /** The normals of those equalities that are planes in the axes: all without a log scale. */
  List<double[]> planes(List<LinearConstraint> constraints) {
    List<double[]> normals = new ArrayList<>();
    for (LinearConstraint constraint :
        constraints.stream().filter(LinearConstraint::equality).toList()) {
      double[] normal = new double[axes.size()];
      boolean flat = true;
      for (LinearConstraint.Term term : constraint.terms()) {
        int i = Arrays.binarySearch(elementOf, 0, axes.size(), term.element());
        if (i >= 0) {
          normal[i] = term.coefficient() * axes.get(i).slope(0);
          flat &= !axes.get(i).isLogarithmic();
        }
      }
      if (flat) {
        normals.add(normal);
      }
    }
    return normals;
  }

  private boolean isConstrained(int element) {
    return Arrays.binarySearch(constrained, element) >= 0;
  }

  private double[] target(double[] x) {
    double[] target = start.clone();
    for (int i = 0; i < x.length; i++) {
      target[elementOf[i]] = axes.get(i).unrounded(x[i]);
    }
    return target;
  }

  private double[] scales(double[] x) {
    double[] scales = new double[start.length];
    for (int i = 0; i < x.length; i++) {
      scales[elementOf[i]] = axes.get(i).slope(x[i]);
    }
    return scales;
  }

  /** So that the first search radius fits what the constraints leave of the range. */
  private static NumberParameter narrowed(
      NumberParameter parameter, double start, double min, double max) {
    Grid grid = parameter.grid();
    double low = Math.min(start, grid == null ? min : grid.nearest(min));
    double high = Math.max(start, grid == null ? max : grid.nearest(max));
    return (grid == null && high - low <= ROUNDING * Math.abs(start))
        ? parameter.within(start, start)
        : parameter.within(low, high);
  }
}
