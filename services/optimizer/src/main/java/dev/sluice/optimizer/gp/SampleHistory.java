package dev.sluice.optimizer.gp;

import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** The evaluated points, and what repeats among them say about noise. Its size is bounded. */
final class SampleHistory implements Persistent {
  /** Repeats prove that there is no noise once chance would explain them less often than this. */
  private static final double DOUBT = 1e-3;

  /** How often a value with few digits is taken to come twice by chance, at the least. */
  private static final double ROUNDED_TIE = 0.09;

  /** Where different points tie this often, as wins and losses do, a repeat proves nothing. */
  private static final double COMMON_TIE = 0.3;

  private final Geometry geometry;
  private final List<SampledPoint> points = new ArrayList<>();
  private boolean noisy;
  private int repeats;
  private double chanceOfRepeats = 1;

  SampleHistory(Geometry geometry) {
    this.geometry = geometry;
  }

  List<SampledPoint> points() {
    return points;
  }

  List<SampledPoint> successes() {
    return points.stream().filter(SampledPoint::hasValue).toList();
  }

  boolean contains(double[] x) {
    return points.stream().anyMatch(each -> Arrays.equals(each.x(), x));
  }

  boolean hasFeasible() {
    return points.stream().anyMatch(each -> each.hasValue() && each.violation() == 0);
  }

  boolean isNoisy() {
    return noisy;
  }

  boolean isNoiseFree() {
    return !noisy && chanceOfRepeats < DOUBT;
  }

  /** Whether nothing so far speaks against taking each value as exact. */
  boolean looksExact() {
    return isNoiseFree() || (!noisy && chanceOfTie() < COMMON_TIE);
  }

  /** A point whose repeat could settle the question of noise: the best, then the second best. */
  Optional<double[]> toRepeat() {
    if (isNoiseFree() || !looksExact()) {
      return Optional.empty();
    }
    // The best value may be a ceiling that hides the noise, so each repeat takes another.
    NavigableMap<Double, double[]> byValue = new TreeMap<>();
    successes().forEach(each -> byValue.putIfAbsent(each.summary().mean(), each.x()));
    return byValue.values().stream().skip(repeats % byValue.size()).findFirst();
  }

  /** All samples at a point. */
  Summary at(double[] x) {
    Summary here = Summary.EMPTY;
    for (SampledPoint each : points) {
      here = Arrays.equals(each.x(), x) ? here.plus(each.summary()) : here;
    }
    return here;
  }

  /**
   * The best sampled point, with all its samples, if they lie further below an estimate than it
   * allows.
   */
  Optional<SampledPoint> farBelow(Forecast estimate) {
    return successes().stream()
        .min(SampledPoint.BEST_FIRST)
        .map(best -> new SampledPoint(best.x(), at(best.x()), best.seeds()))
        .filter(best -> best.summary().further().isEmpty() && best.summary().failures() == 0)
        .filter(
            best ->
                estimate.mean() - best.summary().mean()
                    > Tuning.MISFIT * estimate.spread(best.summary().samples()));
  }

  /** Adds a point. When full, it forgets the one furthest from the centre. */
  void add(SampledPoint point, double[] centre) {
    points.add(point);
    Summary here = at(point.x());
    for (int k = 0; k <= here.further().size(); k++) {
      noisy |= here.criterion(k).values().squares() > 0;
    }
    if (point.hasValue() && here.values().count() > 1 && looksExact()) {
      double scaled = 1e4 * here.mean();
      boolean rounded = Math.abs(scaled - Math.rint(scaled)) < 1e-6;
      chanceOfRepeats *= Math.max(chanceOfTie(), rounded ? ROUNDED_TIE : 0);
      repeats++;
    }
    if (points.size() > Math.min(Tuning.MOST_POINTS, 60 + 20 * centre.length)) {
      points.remove(
          Collections.max(
              points, Comparator.comparingDouble(it -> geometry.distance(it.x(), centre))));
    }
  }

  /** How often two different points have the same value. */
  private double chanceOfTie() {
    SampledPoint[] valued = successes().toArray(SampledPoint[]::new);
    double pairs = 0;
    double ties = 0;
    for (int i = 0; i < valued.length; i++) {
      for (int j = 0; j < i; j++) {
        if (valued[i].summary().mean() != valued[j].summary().mean()) {
          pairs++;
        } else if (!Arrays.equals(valued[i].x(), valued[j].x())) {
          pairs++;
          ties++;
        }
      }
    }
    return pairs == 0 ? 1 : ties / pairs;
  }

  @Override
  public void persist(Archive archive) {
    archive.each(points, () -> SampledPoint.BLANK, each -> each.persisted(archive));
    noisy = archive.flag(noisy);
    repeats = archive.whole(repeats);
    chanceOfRepeats = archive.number(chanceOfRepeats);
  }
}
