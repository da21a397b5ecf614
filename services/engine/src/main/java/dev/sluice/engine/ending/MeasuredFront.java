package dev.sluice.engine.ending;

import dev.sluice.study.Goal;
import dev.sluice.study.Result;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Picks the front, and a balanced point of it, from points with fresh figures. */
final class MeasuredFront {
  private final Map<String, Goal> objectives;
  private final List<Result.Point> points;

  /** The last point is the start. */
  MeasuredFront(Map<String, Goal> objectives, List<Result.Point> points) {
    this.objectives = objectives;
    this.points = points;
  }

  /**
   * The indices of the points that break no constraint and that no other such point dominates, best
   * in the first objective first.
   */
  List<Integer> members(boolean startWasOffered) {
    List<Integer> feasible =
        IntStream.range(0, points.size())
            .filter(
                it ->
                    points.get(it).mean() != null
                        && points.get(it).worstVerdict() != Result.Feasibility.BROKEN)
            .boxed()
            .toList();
    // The search did not choose the start, so it joins only by beating one that was chosen.
    int start = points.size() - 1;
    boolean startJoins =
        startWasOffered
            || (points.get(start).worstVerdict() == Result.Feasibility.HOLDS
                && (feasible.size() == 1
                    || feasible.stream().anyMatch(it -> dominates(start, it))));
    List<Integer> entrants = feasible.stream().filter(it -> it != start || startJoins).toList();
    return entrants.stream()
        .filter(
            it ->
                entrants.stream()
                    .noneMatch(
                        other ->
                            dominates(other, it)
                                || (other < it && Arrays.equals(costs(other), costs(it)))))
        .sorted(Comparator.comparingDouble(it -> costs(it)[0]))
        .toList();
  }

  /** The member whose worst objective is best, where each runs from 0 to 1 along the front. */
  int balanced(List<Integer> members) {
    double[] worst = new double[points.size()];
    for (int k = 0; k < objectives.size(); k++) {
      int objective = k;
      DoubleSummaryStatistics span =
          members.stream().mapToDouble(it -> costs(it)[objective]).summaryStatistics();
      for (int member : members) {
        if (span.getMax() > span.getMin()) {
          worst[member] =
              Math.max(
                  worst[member],
                  (costs(member)[k] - span.getMin()) / (span.getMax() - span.getMin()));
        }
      }
    }
    return members.stream().min(Comparator.comparingDouble(it -> worst[it])).orElseThrow();
  }

  private boolean dominates(int one, int other) {
    double[] a = costs(one);
    double[] b = costs(other);
    return !Arrays.equals(a, b) && IntStream.range(0, a.length).allMatch(k -> a[k] <= b[k]);
  }

  private double[] costs(int point) {
    return objectives.entrySet().stream()
        .mapToDouble(
            it -> {
              Double mean =
                  Objects.requireNonNull(points.get(point).outputs().get(it.getKey())).mean();
              return mean == null
                  ? Double.POSITIVE_INFINITY
                  : it.getValue() == Goal.MAXIMIZE ? 0.0 - mean : mean;
            })
        .toArray();
  }
}
