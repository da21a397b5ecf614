package dev.sluice.engine.warm;

import dev.sluice.engine.space.PointKey;
import dev.sluice.optimizer.Moments;
import dev.sluice.study.EarlierPoint;
import dev.sluice.study.Outputs;
import dev.sluice.study.Samples;
import dev.sluice.study.Study;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sums evaluations up by point, in bounded memory. */
final class PointPool {
  private static final int MOST_POINTS = 5000;

  /**
   * One in this many is kept for its value, and as many for their samples. More would favour lucky
   * values.
   */
  private static final int FAVOURED_SHARE = 100;

  /** The largest number that a study's text may hold. */
  private static final double LARGEST = 1e300;

  private final Outputs outputs;
  private final int capacity;
  private final Map<PointKey, Pooled> points = new LinkedHashMap<>();
  private boolean thinned;

  private final class Pooled {
    final double[] params;
    final Moments[] moments = new Moments[outputs.width()];
    long samples;

    Pooled(double[] params) {
      this.params = params;
      Arrays.fill(moments, Moments.EMPTY);
    }

    long successes() {
      return moments[outputs.objective()].count();
    }

    /** NaN, which sorts last, without a success. */
    double cost() {
      return outputs.signed(moments[outputs.objective()].mean());
    }
  }

  PointPool(Study study, int mostNumbers) {
    outputs = new Outputs(study);
    int perPoint = study.start().length + 2 * outputs.width() + 1;
    capacity = Math.max(1, Math.min(MOST_POINTS, mostNumbers / perPoint));
  }

  /**
   * @param samples with the study's outputs, and NaN for those that are missing
   */
  void add(double[] params, Samples samples) {
    Pooled point = points.computeIfAbsent(new PointKey(params), unused -> new Pooled(params));
    point.samples += samples.count();
    for (int sample = 0; sample < samples.count(); sample++) {
      boolean failed = !Double.isFinite(samples.get(sample, outputs.objective()));
      for (int output = 0; output < outputs.width(); output++) {
        double cell = samples.get(sample, output);
        double counted =
            outputs.counted(output, failed || !Double.isFinite(cell) ? Double.NaN : cell);
        if (!Double.isNaN(counted)) {
          point.moments[output] = point.moments[output].plus(bounded(counted));
        }
      }
    }
    if (points.size() > 2 * capacity) {
      thin();
    }
  }

  /** In the order in which they were first seen. */
  List<EarlierPoint> points() {
    if (points.size() > capacity) {
      thin();
    }
    return points.values().stream()
        .map(
            point ->
                new EarlierPoint(
                    point.params,
                    point.samples,
                    Arrays.stream(point.moments).map(PointPool::tally).toList()))
        .toList();
  }

  boolean wasThinned() {
    return thinned;
  }

  /**
   * A search's latest points lie near its answer, and the earlier ones show the lie of the land.
   */
  private void thin() {
    List<Pooled> all = List.copyOf(points.values());
    Comparator<Pooled> byCost = Comparator.comparingDouble(Pooled::cost);
    Comparator<Pooled> bySamples =
        Comparator.comparingLong(Pooled::successes).reversed().thenComparing(byCost);
    int favoured = 1 + capacity / FAVOURED_SHARE;
    Set<Pooled> kept =
        Stream.of(
                all.stream().sorted(bySamples).limit(favoured),
                all.stream().sorted(byCost).limit(favoured),
                all.stream().skip(all.size() - capacity / 2))
            .flatMap(Function.identity())
            .distinct()
            .limit(capacity)
            .collect(Collectors.toCollection(HashSet::new));
    List<Pooled> rest = all.stream().filter(point -> !kept.contains(point)).toList();
    int room = capacity - kept.size();
    for (int i = 0; i < room; i++) {
      kept.add(rest.get(i * rest.size() / room));
    }
    points.values().retainAll(kept);
    thinned = true;
  }

  private static EarlierPoint.Tally tally(Moments moments) {
    return new EarlierPoint.Tally(
        moments.count(),
        moments.count() == 0 ? 0 : bounded(moments.mean()),
        Math.max(0, bounded(moments.squares())));
  }

  private static double bounded(double value) {
    // Adding zero turns -0.0 into 0.0.
    return Math.max(-LARGEST, Math.min(LARGEST, value)) + 0.0;
  }
}
