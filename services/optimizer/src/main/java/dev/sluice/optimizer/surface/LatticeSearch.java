package dev.sluice.optimizer.surface;

import dev.sluice.optimizer.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Improves a rounded point on the models, by steps of one along up to three integer axes. Along a
 * limit, one axis must give what another takes.
 */
final class LatticeSearch {
  private static final int MOST_AXES_FOR_EXCHANGES = 12;
  private static final int MOST_AXES_FOR_TRIPLES = 5;
  private static final int MOST_SWEEPS = 6;
  private static final double MOST_REACH = 2.5;

  /** Of the objective's variation: what a point gains at most by lying further inside a limit. */
  private static final double TIE_SHARE = 0.05;

  private final Box box;
  private final LocalModels models;
  private final Scalarization aim;
  private final double margin;
  private double[] best;
  private double leastViolation = Double.POSITIVE_INFINITY;
  private double leastCost = Double.POSITIVE_INFINITY;

  LatticeSearch(Box box, LocalModels models, Scalarization aim, double margin) {
    this.box = box;
    this.models = models;
    this.aim = aim;
    this.margin = margin;
    best = models.region().centre();
  }

  double[] improve(double[] rounded) {
    int[] axes = IntStream.range(0, rounded.length).filter(models.region()::isDiscrete).toArray();
    consider(rounded);
    offer(models.region().centre());
    double[] from;
    int sweeps = 0;
    do {
      from = best;
      if (axes.length <= MOST_AXES_FOR_EXCHANGES) {
        steps(box, from, axes, 0, depth(axes.length)).forEach(this::offer);
      } else {
        for (int axis : axes) {
          offer(stepped(box, best, axis, -1));
          offer(stepped(box, best, axis, 1));
        }
      }
    } while (!Arrays.equals(from, best) && ++sweeps < MOST_SWEEPS);
    return best;
  }

  /** The allowed points around {@code x}, in a box of integers alone. */
  static List<double[]> neighbours(Box box, double[] x) {
    int[] axes = IntStream.range(0, x.length).toArray();
    return steps(box, x, axes, 0, depth(axes.length)).stream().map(box::snap).toList();
  }

  private static int depth(int axes) {
    return axes <= MOST_AXES_FOR_TRIPLES ? 3 : axes <= MOST_AXES_FOR_EXCHANGES ? 2 : 1;
  }

  /** The points that differ by one on up to {@code depth} of the axes from {@code first} on. */
  private static List<double[]> steps(Box box, double[] x, int[] axes, int first, int depth) {
    List<double[]> points = new ArrayList<>();
    for (int i = first; i < axes.length && depth > 0; i++) {
      for (int sign = -1; sign <= 1; sign += 2) {
        double[] neighbour = stepped(box, x, axes[i], sign);
        points.add(neighbour);
        points.addAll(steps(box, neighbour, axes, i + 1, depth - 1));
      }
    }
    return points;
  }

  private static double[] stepped(Box box, double[] x, int axis, int sign) {
    double[] moved = x.clone();
    moved[axis] += sign * box.axis(axis).spacing(x[axis]);
    return moved;
  }

  private void offer(double[] x) {
    if (ModelRegion.reach(models.region().local(x)) <= MOST_REACH) {
      consider(box.snap(x));
    }
  }

  /** Points of a lattice often cost the same, and then the safer one is better. */
  private double tieBreak(double[] x) {
    if (models.criteria().objectives() > 1 || !models.region().isCoarseLattice()) {
      return 0;
    }
    double excess = 0;
    for (int k = 1; k < models.criteria().count(); k++) {
      excess += Math.max(-1, models.predict(k, x).mean() / models.scale(k));
    }
    return TIE_SHARE * models.scale(0) * excess;
  }

  private void consider(double[] x) {
    double cost = aim.value(models.costs(x)) + tieBreak(x);
    if (leastViolation == 0 && cost >= leastCost) {
      return;
    }
    double violation = models.violation(x, margin);
    if (violation < leastViolation || (violation == leastViolation && cost < leastCost)) {
      best = x;
      leastViolation = violation;
      leastCost = cost;
    }
  }
}
