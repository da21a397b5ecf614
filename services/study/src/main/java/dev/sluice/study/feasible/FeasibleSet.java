package dev.sluice.study.feasible;

import dev.sluice.study.Grid;
import dev.sluice.study.LinearConstraint;
import dev.sluice.study.NumberParameter;
import dev.sluice.study.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The points that meet the constraints between parameters. A point holds all of a study's elements,
 * and those that no constraint names pass through unchanged.
 *
 * <p>Distances are counted in a scale for each element. An element whose scale is 0 does not move.
 */
public final class FeasibleSet {
  /** Arithmetic that one point's branches may take, roughly. */
  private static final double BRANCHING_WORK = 2e7;

  private static final int MOST_BRANCHES = 5000;

  private final List<NumberParameter> parameterOf;
  private final int[] elements;
  private final List<LinearRow> rows;
  private final ValueBounds bounds;
  private final SortedMap<Integer, Grid> grids = new TreeMap<>();

  public FeasibleSet(List<Parameter> parameters, List<LinearConstraint> constraints) {
    parameterOf =
        parameters.stream()
            .map(Parameter::numbers)
            .flatMap(each -> each.start().stream().map(unused -> each))
            .toList();
    elements =
        constraints.stream()
            .flatMap(each -> each.terms().stream())
            .mapToInt(LinearConstraint.Term::element)
            .distinct()
            .sorted()
            .toArray();
    rows = constraints.stream().map(this::row).toList();
    bounds = new ValueBounds(new double[elements.length], new double[elements.length]);
    for (int i = 0; i < elements.length; i++) {
      NumberParameter parameter = parameterOf.get(elements[i]);
      Grid grid = parameter.grid();
      double leastPositive = grid == null ? Double.MIN_NORMAL : grid.unit();
      bounds.min()[i] =
          parameter.logScale() && !(parameter.min() > 0) ? leastPositive : parameter.min();
      bounds.max()[i] = parameter.max();
      if (grid != null) {
        grids.put(i, grid);
      }
    }
  }

  /** Those that a constraint names, in rising order. */
  public int[] elements() {
    return elements.clone();
  }

  /** Whether every constraint holds, however its sum is rounded. Bounds are not checked. */
  public boolean contains(double[] point) {
    double[] v = part(point);
    return rows.stream().allMatch(row -> row.holds(v));
  }

  /** The nearest point to within rounding, with integers taken as reals, or null. */
  public double @Nullable [] project(double[] target, double[] scales) {
    return whole(target, polyhedron(target, scales).project(part(target)));
  }

  /** A point near the target that it {@link #contains}, within bounds and on the grids, or null. */
  public double @Nullable [] nearest(double[] target, double[] scales) {
    Polyhedron set = polyhedron(target, scales);
    if (grids.isEmpty()) {
      return whole(target, set.projectStrictly(part(target)));
    }
    double perBranch = (double) elements.length * rows.size() * rows.size();
    int branches = (int) Math.max(20, Math.min(MOST_BRANCHES, BRANCHING_WORK / perBranch));
    return whole(target, new GridRounding(set, grids, part(target)).find(branches));
  }

  /** As {@link #nearest}, but well inside. The elements that may move must have both bounds. */
  public double @Nullable [] inside(double[] target, double[] scales) {
    double[] deep = whole(target, InteriorPoint.near(part(target), polyhedron(target, scales)));
    return nearest(deep == null ? target : deep, scales);
  }

  /** Scales for points near this one: each element's first search radius, in its own units. */
  public double[] radii(double[] point) {
    double[] radii = new double[point.length];
    for (int element : elements) {
      NumberParameter parameter = parameterOf.get(element);
      Double step = parameter.step();
      if (parameter.logScale()) {
        radii[element] = point[element] / 2;
      } else {
        radii[element] = step != null ? step : parameter.max() / 5 - parameter.min() / 5;
      }
    }
    return radii;
  }

  /** For each of the {@link #elements}, bounds that no feasible point passes but for rounding. */
  public ValueBounds impliedBounds() {
    return ImpliedBounds.of(rows, bounds);
  }

  private Polyhedron polyhedron(double[] target, double[] scales) {
    ValueBounds held = bounds.copy();
    double[] ownScales = part(scales);
    for (int i = 0; i < elements.length; i++) {
      if (ownScales[i] == 0 || held.isFixed(i)) {
        held.fix(i, held.clamp(i, target[elements[i]]));
        ownScales[i] = 0;
      }
    }
    return new Polyhedron(rows, held, ownScales);
  }

  private LinearRow row(LinearConstraint constraint) {
    List<LinearConstraint.Term> terms = constraint.terms();
    return new LinearRow(
        terms.stream().mapToInt(term -> Arrays.binarySearch(elements, term.element())).toArray(),
        terms.stream().mapToDouble(LinearConstraint.Term::coefficient).toArray(),
        constraint.equality(),
        constraint.limit());
  }

  private double[] part(double[] point) {
    double[] part = new double[elements.length];
    Arrays.setAll(part, i -> point[elements[i]]);
    return part;
  }

  private double @Nullable [] whole(double[] others, double @Nullable [] part) {
    if (part == null) {
      return null;
    }
    double[] point = others.clone();
    for (int i = 0; i < elements.length; i++) {
      if (!Double.isFinite(part[i])) {
        return null;
      }
      // Adding zero turns -0.0 into 0.0.
      point[elements[i]] = part[i] + 0.0;
    }
    return point;
  }
}
