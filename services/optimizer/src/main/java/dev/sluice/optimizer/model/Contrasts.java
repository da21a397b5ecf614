package dev.sluice.optimizer.model;

import dev.sluice.optimizer.Observation;
import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.mirrored.PairBatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The regression's rows. Half a pair's difference shows the slope, free of any error in the
 * curvature. Half its sum shows the curvature, once the level of its group is taken off.
 */
final class Contrasts {
  /**
   * A value so many times further above the best than the median is a penalty, and counts as a
   * failure.
   */
  private static final double PENALTY_GAP = 1e4;

  private final Terms terms;
  private final Polynomial frame;
  private final double mostReach;
  private final List<Row> differences = new ArrayList<>();

  /** In groups that share a level: one for each batch under common seeds, and else one in all. */
  private final List<List<Row>> sums = new ArrayList<>();

  /**
   * @param span the square of half the distance between the two points, where the outer ring has 1
   * @param reach the square of the further point's distance from the centre, likewise
   * @param samples how many samples its value is the mean of
   */
  record Row(double[] terms, double value, double span, double reach, double samples) {}

  /** Takes the pairs that succeeded within {@code mostReach} of the polynomial's centre. */
  Contrasts(Polynomial frame, List<PairBatch> batches, boolean levelPerBatch, double mostReach) {
    this.frame = frame;
    this.mostReach = mostReach;
    terms = new Terms(frame.centre().length);
    double penalty = leastPenalty(batches);
    for (PairBatch batch : batches) {
      if (levelPerBatch || sums.isEmpty()) {
        sums.add(new ArrayList<>());
      }
      double[] values = batch.values();
      for (int first = 0; first < values.length; first += 2) {
        int second = Math.min(first + 1, values.length - 1);
        if (Math.max(values[first], values[second]) <= penalty) {
          add(
              batch.points()[first],
              values[first],
              batch.points()[second],
              values[second],
              (double) batch.replicates() * (second - first + 1));
        }
      }
    }
    sums.removeIf(group -> group.size() < 2);
  }

  /** Adds single points from before the study, with a level of their own. */
  void addEarlier(List<Observation> earlier) {
    sums.add(new ArrayList<>());
    for (Observation it : earlier) {
      add(
          it.x(),
          it.summary().mean(),
          it.x(),
          it.summary().mean(),
          (double) it.summary().values().count());
    }
    sums.removeIf(group -> group.size() < 2);
  }

  List<Row> differences() {
    return differences;
  }

  /** How many levels the sums have, each of which costs a degree of freedom. */
  int levels() {
    return sums.size();
  }

  private void add(double[] x, double value, double[] mirror, double mirrorValue, double samples) {
    double[] one = frame.whitened(x);
    double[] other = frame.whitened(mirror);
    double reach = Math.max(Vectors.meanSquare(one), Vectors.meanSquare(other));
    if (!(reach <= mostReach && Double.isFinite(value + mirrorValue))) {
      return;
    }
    double span = Vectors.meanSquare(Vectors.plus(one, -1, other)) / 4;
    double[] half = Vectors.scaled(0.5, terms.at(one));
    double[] mirrored = terms.at(other);
    sums.get(sums.size() - 1)
        .add(
            new Row(
                Vectors.plus(half, 0.5, mirrored),
                (value + mirrorValue) / 2,
                span,
                reach,
                samples));
    if (span > 0) {
      differences.add(
          new Row(
              Vectors.plus(half, -0.5, mirrored), (value - mirrorValue) / 2, span, reach, samples));
    }
  }

  private static double leastPenalty(List<PairBatch> batches) {
    double[] values =
        batches.stream()
            .flatMapToDouble(batch -> Arrays.stream(batch.values()))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double spread = values.length == 0 ? 0 : values[values.length / 2] - values[0];
    return spread > 0 ? values[0] + PENALTY_GAP * spread : Double.MAX_VALUE;
  }

  /** Each group of sums less its weighted mean. */
  List<Row> centredSums(ToDoubleFunction<Row> weight) {
    List<Row> centred = new ArrayList<>();
    for (List<Row> group : sums) {
      double total = group.stream().mapToDouble(weight).sum();
      double[] terms = new double[group.get(0).terms.length];
      double origin = group.get(0).value;
      double level = 0;
      for (Row row : group) {
        double share = weight.applyAsDouble(row) / total;
        Vectors.addScaled(terms, share, row.terms, 0);
        level += share * (row.value - origin);
      }
      for (Row row : group) {
        centred.add(
            new Row(
                Vectors.plus(row.terms, -1, terms),
                row.value - origin - level,
                row.span,
                row.reach,
                row.samples));
      }
    }
    return centred;
  }
}
