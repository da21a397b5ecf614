package dev.sluice.optimizer.gradient;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Summary;
import java.util.ArrayList;
import java.util.List;

/** The values along one axis, and the derivatives of the polynomial through them. */
final class Stencil {
  /** The distinct places that have a value, in ascending order. */
  private final double[] nodes;

  private final double[] means;
  private final List<Double> failed = new ArrayList<>();
  private int size;

  Stencil(int capacity) {
    nodes = new double[capacity];
    means = new double[capacity];
  }

  /**
   * The places x ± scale · radius. Near a bound they move inwards together, and on an integer axis
   * they are integers, at least one apart at the ends.
   */
  static double[] places(Axis axis, double x, double radius, double[] scales) {
    double reach = Math.max(radius, Math.max(axis.spacing(x), 16 * Math.ulp(x)));
    reach = Math.min(reach, (axis.upper() - axis.lower()) / 2);
    double centre = Math.max(axis.lower() + reach, Math.min(axis.upper() - reach, x));
    double[] places = new double[scales.length];
    for (int j = 0; j < places.length; j++) {
      double place = centre + scales[j] * reach;
      places[j] = axis.snap(Math.max(axis.lower(), Math.min(axis.upper(), place)));
    }
    return places;
  }

  /** A place where most samples failed has no value. */
  static boolean worked(Summary summary) {
    return Double.isFinite(summary.mean()) && summary.failures() <= summary.values().count();
  }

  /** Of two places on one integer, the first counts. */
  void add(double place, Summary summary) {
    if (!worked(summary)) {
      failed.add(place);
      return;
    }
    int at = 0;
    while (at < size && nodes[at] < place) {
      at++;
    }
    if (at < size && nodes[at] == place) {
      return;
    }
    for (int j = size++; j > at; j--) {
      nodes[j] = nodes[j - 1];
      means[j] = means[j - 1];
    }
    nodes[at] = place;
    means[at] = summary.mean();
  }

  /**
   * The first derivative at x, or 0 without two values. On places that are symmetric about x, the
   * weights are those of Fabian (1967), Lemma 3.1.
   */
  double slope(double x) {
    double[] divided = means.clone();
    for (int order = 1; order < size; order++) {
      for (int j = size - 1; j >= order; j--) {
        divided[j] = (divided[j] - divided[j - 1]) / (nodes[j] - nodes[j - order]);
      }
    }
    // Horner's scheme on Newton's form, carrying the derivative along.
    double value = 0;
    double slope = 0;
    for (int j = size - 1; j >= 0; j--) {
      slope = slope * (x - nodes[j]) + value;
      value = value * (x - nodes[j]) + divided[j];
    }
    return Double.isNaN(slope) ? 0 : slope;
  }

  /** A second derivative, and its precision on some fixed scale. */
  record Curvature(double value, double weight) {}

  /** From the two ends and the place nearest to their middle; both figures are 0 without three. */
  Curvature curvature() {
    Curvature best = new Curvature(0, 0);
    for (int j = 1; j < size - 1; j++) {
      double left = nodes[j] - nodes[0];
      double right = nodes[size - 1] - nodes[j];
      double turn = (means[size - 1] - means[j]) / right - (means[j] - means[0]) / left;
      Curvature each = new Curvature(2 * turn / (left + right), left * right * left * right);
      if (Double.isFinite(each.value() * each.weight()) && each.weight() > best.weight()) {
        best = each;
      }
    }
    return best;
  }

  /** Lets a step from x go at most a share of the way to a place that failed. */
  double cautious(double x, double step, double share) {
    double allowed = step;
    for (double place : failed) {
      double limit = share * (place - x);
      if (limit * step > 0 && Math.abs(limit) < Math.abs(allowed)) {
        allowed = limit;
      }
    }
    return allowed;
  }
}
