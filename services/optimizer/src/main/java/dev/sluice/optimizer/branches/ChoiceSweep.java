package dev.sluice.optimizer.branches;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Goes through some axes in turn, and races each one's choices with all else held at one point. */
final class ChoiceSweep implements Persistent {
  private final Box box;
  private final int[] axes;
  private final ChoiceComparison comparison;
  private double[] point;
  private int position;
  private long samplesPerChoice;
  private double lead;
  private boolean changed;

  ChoiceSweep(Problem problem, int[] axes) {
    box = problem.box();
    this.axes = axes;
    comparison = new ChoiceComparison(problem);
    point = box.start();
    position = axes.length;
  }

  /** The choices of all its axes together. */
  long choices() {
    return Arrays.stream(axes).mapToLong(axis -> box.axis(axis).choices()).sum();
  }

  /** A choice replaces the present one if it leads by this many standard errors. */
  void begin(double[] from, long samplesEach, double neededLead) {
    point = from;
    samplesPerChoice = samplesEach;
    lead = neededLead;
    changed = false;
    position = -1;
    nextAxis();
  }

  boolean isOver() {
    return position == axes.length;
  }

  boolean hasChanged() {
    return changed;
  }

  double[] point() {
    return point;
  }

  Optional<Batch> ask(long evaluationsLeft) {
    return comparison.ask(evaluationsLeft);
  }

  void tell(Batch batch, List<Summary> summaries) {
    comparison.tell(batch, summaries);
    if (comparison.isOver()) {
      if (comparison.trails(0, lead)) {
        point = comparison.point(comparison.ranking().get(0));
        changed = true;
      }
      nextAxis();
    }
  }

  private void nextAxis() {
    do {
      position++;
    } while (!isOver() && !box.isActive(axes[position], point));
    if (!isOver()) {
      Axis axis = box.axis(axes[position]);
      int present = axis.choiceAt(point[axes[position]]);
      List<double[]> rivals = new ArrayList<>();
      for (int k = 0; k < axis.choices(); k++) {
        double[] x = point.clone();
        x[axes[position]] = axis.atChoice((present + k) % axis.choices());
        rivals.add(x);
      }
      comparison.begin(rivals, samplesPerChoice * axis.choices());
    }
  }

  @Override
  public void persist(Archive archive) {
    comparison.persist(archive);
    point = archive.vector(point);
    position = archive.whole(position);
    samplesPerChoice = archive.whole(samplesPerChoice);
    lead = archive.number(lead);
    changed = archive.flag(changed);
  }
}
