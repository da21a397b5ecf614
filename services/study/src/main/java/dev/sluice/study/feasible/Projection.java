package dev.sluice.study.feasible;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.jspecify.annotations.Nullable;

/**
 * The nearest point of a polyhedron, by Newton's method on the dual (as in Hager and Zhang 2016,
 * Projection onto a polyhedron that exploits sparsity). For multipliers λ the point is u =
 * clamp(target − Aᵀλ), so bounds cost nothing, and the systems have a row for each active
 * constraint.
 *
 * <p>It works in steps u from the clamped target, each in its number's scale, with rows of length
 * 1.
 */
final class Projection {
  /** Makes the system solvable where active rows depend on each other. */
  private static final double RIDGE = 1e-11;

  private static final double FARTHEST = 1e6;

  /** The dual of an empty set has no maximum, so its multipliers pass any bound. */
  private static final double DIVERGED = 1e10;

  private final List<LinearRow> rows;
  private final double[] scales;
  private final ValueBounds bounds;
  private final double[] base;
  private final ValueBounds steps;
  private final double[] unclamped;
  private final double[][] normals;
  private final double[] room;
  private final double[] resolution;
  private final double[] multipliers;
  private final double[] excess;

  /** Each row's limit is lowered by its inset. */
  Projection(
      List<LinearRow> rows, double[] insets, double[] target, double[] scales, ValueBounds bounds) {
    this.rows = rows;
    this.scales = scales;
    this.bounds = bounds;
    int n = target.length;
    base = new double[n];
    unclamped = new double[n];
    steps = new ValueBounds(new double[n], new double[n]);
    for (int i = 0; i < n; i++) {
      base[i] = bounds.clamp(i, target[i]);
      if (!bounds.isFixed(i)) {
        unclamped[i] = Math.max(-FARTHEST, Math.min(FARTHEST, (target[i] - base[i]) / scales[i]));
        steps.min()[i] = (bounds.min()[i] - base[i]) / scales[i];
        steps.max()[i] = (bounds.max()[i] - base[i]) / scales[i];
      }
    }
    normals = new double[rows.size()][];
    room = new double[rows.size()];
    resolution = new double[rows.size()];
    multipliers = new double[rows.size()];
    excess = new double[rows.size()];
    for (int j = 0; j < rows.size(); j++) {
      normalize(j, insets[j]);
    }
  }

  /** The nearest point, to within rounding, or null if there is none. */
  double @Nullable [] solve() {
    double reach = 1 + largest(unclamped) + largest(room);
    for (int step = 0;
        step < 50 + 5 * rows.size() && largest(multipliers) < DIVERGED * reach;
        step++) {
      if (isSolved()) {
        return point();
      }
      double[] direction = newtonDirection();
      if (direction == null) {
        return null;
      }
      advance(direction);
    }
    return null;
  }

  private void normalize(int j, double inset) {
    LinearRow row = rows.get(j);
    double[] normal = new double[row.columns().length];
    for (int k = 0; k < normal.length; k++) {
      int i = row.columns()[k];
      normal[k] = bounds.isFixed(i) ? 0 : row.coefficients()[k] * scales[i];
    }
    double top = largest(normal);
    double squares = 0;
    for (double entry : normal) {
      squares += (entry / top) * (entry / top);
    }
    double length =
        top == 0 ? Math.max(Double.MIN_NORMAL, row.magnitude(base)) : top * Math.sqrt(squares);
    Arrays.setAll(normal, k -> normal[k] / length);
    normals[j] = normal;
    room[j] = -(row.excess(base) + inset) / length;
    resolution[j] = (top == 0 ? row.tolerance(base) : Math.ulp(row.magnitude(base))) / length;
  }

  /** Updates each row's excess, which is the dual's gradient. */
  private boolean isSolved() {
    boolean solved = true;
    for (int j = 0; j < rows.size(); j++) {
      int[] columns = rows.get(j).columns();
      double sum = -room[j];
      double size = Math.abs(sum);
      for (int k = 0; k < columns.length; k++) {
        double term = normals[j][k] * steps.clamp(columns[k], unclamped[columns[k]]);
        sum += term;
        size += Math.abs(term);
      }
      excess[j] = sum;
      solved &= (isBinding(j) ? Math.abs(sum) : sum) <= resolution[j] + 1e-14 * size;
    }
    return solved;
  }

  private boolean isBinding(int j) {
    return rows.get(j).equality() || multipliers[j] > 0;
  }

  /** Leaves out the rows whose multipliers it would take below 0 at once. */
  private double @Nullable [] newtonDirection() {
    int[] working =
        IntStream.range(0, rows.size()).filter(j -> isBinding(j) || excess[j] > 0).toArray();
    while (working.length > 0) {
      double[] direction = newtonDirection(working);
      if (direction == null) {
        return null;
      }
      int[] kept = Arrays.stream(working).filter(j -> isBinding(j) || direction[j] >= 0).toArray();
      if (kept.length == working.length) {
        return direction;
      }
      working = kept;
    }
    return null;
  }

  private double @Nullable [] newtonDirection(int[] working) {
    double[][] curvature = curvature(working);
    double[] gradient = new double[working.length];
    for (int p = 0; p < working.length; p++) {
      curvature[p][p] += RIDGE * (curvature[p][p] == 0 ? 1 : curvature[p][p]);
      gradient[p] = excess[working[p]];
    }
    try {
      double[] solution =
          new CholeskyDecomposition(new Array2DRowRealMatrix(curvature, false), 0, 0)
              .getSolver()
              .solve(new ArrayRealVector(gradient, false))
              .toArray();
      double[] direction = new double[rows.size()];
      for (int p = 0; p < working.length; p++) {
        direction[working[p]] = solution[p];
      }
      return direction;
    } catch (NonPositiveDefiniteMatrixException e) {
      return null;
    }
  }

  /** A Aᵀ over the working rows and the numbers that no bound holds. */
  private double[][] curvature(int[] working) {
    double[][] curvature = new double[working.length][working.length];
    double[] free = new double[base.length];
    for (int p = 0; p < working.length; p++) {
      Arrays.fill(free, 0);
      int[] columns = rows.get(working[p]).columns();
      for (int k = 0; k < columns.length; k++) {
        int i = columns[k];
        free[i] = steps.clamp(i, unclamped[i]) == unclamped[i] ? normals[working[p]][k] : 0;
      }
      for (int q = 0; q <= p; q++) {
        int[] others = rows.get(working[q]).columns();
        for (int k = 0; k < others.length; k++) {
          curvature[p][q] += normals[working[q]][k] * free[others[k]];
        }
        curvature[q][p] = curvature[p][q];
      }
    }
    return curvature;
  }

  private void advance(double[] direction) {
    double[] pull = new double[base.length];
    double slope = 0;
    double longest = 1;
    int blocking = -1;
    for (int j = 0; j < rows.size(); j++) {
      int[] columns = rows.get(j).columns();
      for (int k = 0; k < columns.length; k++) {
        pull[columns[k]] += direction[j] * normals[j][k];
      }
      slope += direction[j] * excess[j];
      if (!rows.get(j).equality() && multipliers[j] + longest * direction[j] < 0) {
        longest = -multipliers[j] / direction[j];
        blocking = j;
      }
    }
    double length = bestLength(pull, slope, longest);
    for (int j = 0; j < rows.size(); j++) {
      double moved =
          (j == blocking && length == longest) ? 0 : multipliers[j] + length * direction[j];
      multipliers[j] = rows.get(j).equality() ? moved : Math.max(0, moved);
    }
    Arrays.setAll(unclamped, i -> unclamped[i] - length * pull[i]);
  }

  /** The dual's slope falls, and is linear between the lengths at which a number meets a bound. */
  private double bestLength(double[] pull, double slope, double longest) {
    if (slopeAt(longest, pull, slope) >= 0) {
      return longest;
    }
    double[] knots = new double[2 * pull.length + 2];
    int count = 1;
    for (int i = 0; i < 2 * pull.length; i++) {
      double bound = (i % 2 == 0 ? steps.min() : steps.max())[i / 2];
      double knot = (unclamped[i / 2] - bound) / pull[i / 2];
      if (knot > 0 && knot < longest) {
        knots[count++] = knot;
      }
    }
    knots[count] = longest;
    Arrays.sort(knots, 0, count);
    int low = 0;
    int high = count;
    while (high - low > 1) {
      int middle = (low + high) / 2;
      if (slopeAt(knots[middle], pull, slope) >= 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double before = slopeAt(knots[low], pull, slope);
    return knots[low]
        + (knots[high] - knots[low]) * before / (before - slopeAt(knots[high], pull, slope));
  }

  private double slopeAt(double length, double[] pull, double slopeAtZero) {
    double slope = slopeAtZero;
    for (int i = 0; i < pull.length; i++) {
      double end = unclamped[i] - length * pull[i];
      double from = steps.clamp(i, unclamped[i]);
      double to = steps.clamp(i, end);
      // A short move would be lost in the difference.
      slope += pull[i] * ((from == unclamped[i] && to == end) ? -length * pull[i] : to - from);
    }
    return slope;
  }

  private double[] point() {
    double[] point = base.clone();
    for (int i = 0; i < point.length; i++) {
      if (unclamped[i] <= steps.min()[i]) {
        point[i] = bounds.min()[i];
      } else if (unclamped[i] >= steps.max()[i]) {
        point[i] = bounds.max()[i];
      } else {
        point[i] = bounds.clamp(i, base[i] + scales[i] * unclamped[i]);
      }
    }
    return point;
  }

  private static double largest(double[] numbers) {
    double largest = 0;
    for (double number : numbers) {
      largest = Math.max(largest, Math.abs(number));
    }
    return largest;
  }
}
