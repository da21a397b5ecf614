package dev.sluice.optimizer.surface;

import dev.sluice.optimizer.Box;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Improves a rounded point on the models, by steps of one along one or two integer axes. Along a
 * limit, one axis must give what another takes.
 */
final class LatticeSearch {
  private static final int MOST_AXES_FOR_EXCHANGES = 12;
  private static final int MOST_SWEEPS = 6;
  private static final double MOST_REACH = 2.5;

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
      for (int i = 0; i < axes.length; i++) {
        for (int sign = -1; sign <= 1; sign += 2) {
          double[] single =
              stepped(axes.length <= MOST_AXES_FOR_EXCHANGES ? from : best, axes[i], sign);
          offer(single);
          for (int j = 0; j < i && axes.length <= MOST_AXES_FOR_EXCHANGES; j++) {
            offer(stepped(single, axes[j], -1));
            offer(stepped(single, axes[j], 1));
          }
        }
      }
    } while (!Arrays.equals(from, best) && ++sweeps < MOST_SWEEPS);
    return best;
  }

  private double[] stepped(double[] x, int axis, int sign) {
    double[] moved = x.clone();
    moved[axis] += sign * box.axis(axis).spacing(x[axis]);
    return moved;
  }

  private void offer(double[] x) {
    if (ModelRegion.reach(models.region().local(x)) <= MOST_REACH) {
      consider(box.snap(x));
    }
  }

  private void consider(double[] x) {
    double cost = aim.value(models.costs(x));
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
