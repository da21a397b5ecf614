package dev.sluice.optimizer.branches;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Splits a box by its unordered choices. A branch is a point that is NaN wherever it is undecided.
 */
public final class Branching {
  private Branching() {}

  /**
   * Every combination of choices if there are at most this many. Otherwise only those choices split
   * the box that decide which parameters exist, as far as they fit. The start's branch is first.
   */
  public static List<double[]> of(Box box, int most) {
    int[] axes =
        IntStream.range(0, box.dimension()).filter(i -> box.axis(i).choices() > 0).toArray();
    List<double[]> byConditions = List.of(undecided(box));
    for (int axis : axes) {
      if (byConditions.size() < most && isCondition(box, axis)) {
        List<double[]> finer = split(box, byConditions, axis);
        byConditions = finer.size() <= most ? finer : byConditions;
      }
    }
    List<double[]> byAll = byConditions;
    for (int i = 0; i < axes.length && byAll.size() <= most; i++) {
      byAll = split(box, byAll, axes[i]);
    }
    return byAll.size() <= most ? byAll : byConditions;
  }

  private static boolean isCondition(Box box, int axis) {
    double[] x = undecided(box);
    for (int choice = 0; choice < box.axis(axis).choices(); choice++) {
      x[axis] = box.axis(axis).atChoice(choice);
      if (IntStream.range(0, x.length).anyMatch(other -> !box.isActive(other, x))) {
        return true;
      }
    }
    return false;
  }

  private static List<double[]> split(Box box, List<double[]> branches, int index) {
    Axis axis = box.axis(index);
    List<double[]> finer = new ArrayList<>();
    for (double[] branch : branches) {
      if (!Double.isNaN(branch[index]) || !box.isActive(index, branch)) {
        finer.add(branch);
        continue;
      }
      for (int k = 0; k < axis.choices(); k++) {
        double[] part = branch.clone();
        part[index] = axis.atChoice((axis.choiceAt(axis.start()) + k) % axis.choices());
        finer.add(part);
      }
    }
    return finer;
  }

  private static double[] undecided(Box box) {
    double[] x = new double[box.dimension()];
    Arrays.fill(x, Double.NaN);
    return x;
  }
}
