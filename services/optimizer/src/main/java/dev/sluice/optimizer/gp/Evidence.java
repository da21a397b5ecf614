package dev.sluice.optimizer.gp;

import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The evaluated points, and what repeats among them say about noise. Its size is bounded. */
final class Evidence implements Persistent {
  /** Repeats prove that there is no noise once chance would explain them less often than this. */
  private static final double DOUBT = 1e-3;

  private final List<Evaluated> points = new ArrayList<>();
  private boolean noisy;
  private double chanceOfRepeats = 1;

  List<Evaluated> points() {
    return points;
  }

  List<Evaluated> successes() {
    return points.stream().filter(Evaluated::hasValue).toList();
  }

  boolean contains(double[] x) {
    return points.stream().anyMatch(each -> Arrays.equals(each.x(), x));
  }

  boolean isNoisy() {
    return noisy;
  }

  boolean isNoiseFree() {
    return !noisy && chanceOfRepeats < DOUBT;
  }

  /** Whether another repeat could settle the question of noise. */
  boolean wantsRepeat() {
    return !noisy && !isNoiseFree() && chanceOfTie() < 0.3;
  }

  /** Adds a point. When full, it forgets the one furthest from the centre. */
  void add(Evaluated point, double[] centre) {
    Moments here = point.summary().values();
    for (Evaluated each : points) {
      if (Arrays.equals(each.x(), point.x())) {
        here = here.plus(each.summary().values());
      }
    }
    points.add(point);
    noisy |= here.squares() > 0;
    if (!noisy && here.count() > 1 && point.hasValue()) {
      double scaled = 1e4 * here.mean();
      boolean rounded = Math.abs(scaled - Math.rint(scaled)) < 1e-6;
      chanceOfRepeats *= Math.max(chanceOfTie(), rounded ? 0.03 : 0);
    }
    if (points.size() > Math.min(Tuning.MOST_POINTS, 40 + 20 * centre.length)) {
      points.remove(Collections.max(points, byDistanceFrom(centre)));
    }
  }

  /** The points within a distance of the centre, or else the nearest few. */
  static List<Evaluated> near(List<Evaluated> points, double[] centre, double reach, int fewest) {
    double[] distances = points.stream().mapToDouble(it -> distance(it.x(), centre)).toArray();
    double[] sorted = distances.clone();
    Arrays.sort(sorted);
    double limit = Math.max(reach, sorted[Math.min(fewest, sorted.length) - 1]);
    return IntStream.range(0, distances.length)
        .filter(i -> distances[i] <= limit)
        .mapToObj(points::get)
        .toList();
  }

  /** The root mean square of the differences. */
  static double distance(double[] a, double[] b) {
    double squares = 0;
    for (int k = 0; k < a.length; k++) {
      squares += (a[k] - b[k]) * (a[k] - b[k]);
    }
    return Math.sqrt(squares / a.length);
  }

  private static Comparator<Evaluated> byDistanceFrom(double[] centre) {
    return Comparator.comparingDouble(each -> distance(each.x(), centre));
  }

  /** How often two different points have the same value. */
  private double chanceOfTie() {
    List<Evaluated> valued = successes();
    double pairs = 0;
    double ties = 0;
    for (int i = 0; i < valued.size(); i++) {
      for (int j = 0; j < i; j++) {
        if (!Arrays.equals(valued.get(i).x(), valued.get(j).x())) {
          pairs++;
          ties += valued.get(i).summary().mean() == valued.get(j).summary().mean() ? 1 : 0;
        }
      }
    }
    return pairs == 0 ? 1 : ties / pairs;
  }

  @Override
  public void persist(Archive archive) {
    archive.each(points, () -> Evaluated.BLANK, each -> each.persisted(archive));
    noisy = archive.flag(noisy);
    chanceOfRepeats = archive.number(chanceOfRepeats);
  }
}
