package dev.sluice.study.feasible;

import dev.sluice.study.Grid;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds a feasible point on the integers and multiples, near a target. It rounds the projection and
 * mends it by single steps. Where that fails, it branches depth first, on the nearer side first.
 */
final class GridRounding {
  /** In units: closer than this to a multiple, a number needs no branch. */
  private static final double ON_GRID = 1e-6;

  /** One more bound on one number, besides those of the parent. */
  private record Branch(@Nullable Branch parent, int column, double min, double max) {}

  private final Polyhedron set;
  private final SortedMap<Integer, Grid> grids;
  private final double[] target;

  /** The grids are by column, and the other numbers are real. */
  GridRounding(Polyhedron set, SortedMap<Integer, Grid> grids, double[] target) {
    this.set = set;
    this.grids = grids;
    this.target = target;
  }

  /** Null if there is no such point, or this many branches show none. */
  double @Nullable [] find(int mostBranches) {
    Deque<Branch> open = new ArrayDeque<>();
    open.push(new Branch(null, 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    for (int tried = 0; tried <= mostBranches && !open.isEmpty(); tried++) {
      Branch branch = open.pop();
      double[] relaxed = set.within(boundsOf(branch)).project(target);
      double[] found = relaxed == null ? null : rounded(relaxed);
      if (found != null) {
        return found;
      }
      if (relaxed != null) {
        split(branch, relaxed, open);
      }
    }
    return null;
  }

  private ValueBounds boundsOf(Branch last) {
    ValueBounds bounds = set.bounds().copy();
    for (Branch branch = last; branch != null; branch = branch.parent()) {
      int i = branch.column();
      bounds.min()[i] = Math.max(bounds.min()[i], branch.min());
      bounds.max()[i] = Math.min(bounds.max()[i], branch.max());
    }
    return bounds;
  }

  /** On the number that is farthest from its grid. */
  private void split(Branch parent, double[] relaxed, Deque<Branch> open) {
    Map.Entry<Integer, Grid> worst = null;
    double farthest = ON_GRID;
    for (Map.Entry<Integer, Grid> each : grids.entrySet()) {
      double value = relaxed[each.getKey()];
      double distance = Math.abs(each.getValue().nearest(value) - value) / each.getValue().unit();
      if (distance > farthest) {
        worst = each;
        farthest = distance;
      }
    }
    if (worst != null) {
      Grid grid = worst.getValue();
      double value = relaxed[worst.getKey()];
      Branch below =
          new Branch(parent, worst.getKey(), Double.NEGATIVE_INFINITY, grid.atMost(value));
      Branch above =
          new Branch(parent, worst.getKey(), grid.atLeast(value), Double.POSITIVE_INFINITY);
      boolean down = grid.nearest(value) < value;
      open.push(down ? above : below);
      open.push(down ? below : above);
    }
  }

  /** Puts the numbers that have a grid on it, and then lets the real ones adjust. */
  private double @Nullable [] rounded(double[] relaxed) {
    double[] v = relaxed.clone();
    grids.forEach((i, grid) -> v[i] = set.bounds().clamp(i, grid.nearest(v[i])));
    List<LinearRow> rows = set.rows().stream().filter(this::isOnGrids).toList();
    for (int moves = 0; !rows.stream().allMatch(row -> row.holds(v)); moves++) {
      if (moves > 2 * grids.size() || !mend(v, relaxed, rows)) {
        return null;
      }
    }
    if (grids.size() == v.length) {
      return v;
    }
    ValueBounds fixed = set.bounds().copy();
    grids.keySet().forEach(i -> fixed.fix(i, v[i]));
    return set.within(fixed).projectStrictly(target);
  }

  private boolean isOnGrids(LinearRow row) {
    return Arrays.stream(row.columns())
        .allMatch(i -> grids.containsKey(i) || set.bounds().isFixed(i));
  }

  /** Takes the single step that removes violation at the least cost in distance, if any does. */
  private boolean mend(double[] v, double[] relaxed, List<LinearRow> rows) {
    // For number i, entry 2i is the step down, and 2i + 1 the step up.
    double[] gains = new double[2 * v.length];
    rows.forEach(row -> addGains(row, v, gains));
    int best = -1;
    double bestValue = 0;
    double leastCost = Double.POSITIVE_INFINITY;
    for (int move = 0; move < gains.length; move++) {
      int i = move / 2;
      Grid grid = gains[move] > 0 ? grids.get(i) : null;
      if (grid != null) {
        double value = grid.moved(v[i], move % 2 == 0 ? -1 : 1);
        double now = (v[i] - relaxed[i]) / set.scales()[i];
        double then = (value - relaxed[i]) / set.scales()[i];
        double cost = (then * then - now * now) / gains[move];
        if (set.bounds().clamp(i, value) == value && cost < leastCost) {
          best = i;
          bestValue = value;
          leastCost = cost;
        }
      }
    }
    if (best >= 0) {
      v[best] = bestValue;
    }
    return best >= 0;
  }

  private void addGains(LinearRow row, double[] v, double[] gains) {
    double excess = row.excess(v) + (row.equality() || row.isExact(v) ? 0 : row.margin(v));
    double length = Arrays.stream(row.coefficients()).map(Math::abs).sum();
    for (int k = 0; k < row.columns().length; k++) {
      Grid grid = grids.get(row.columns()[k]);
      for (int up = 0; grid != null && up < 2; up++) {
        double after = excess + (2 * up - 1) * row.coefficients()[k] * grid.unit();
        double gain =
            row.equality()
                ? Math.abs(excess) - Math.abs(after)
                : Math.max(0, excess) - Math.max(0, after);
        gains[2 * row.columns()[k] + up] += gain / length;
      }
    }
  }
}
