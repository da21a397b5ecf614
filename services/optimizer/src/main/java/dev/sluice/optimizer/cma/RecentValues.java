package dev.sluice.optimizer.cma;

import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.ArrayDeque;
import java.util.Deque;

/** The values of a run's last generations: how good it is, and whether it still moves. */
final class RecentValues implements Persistent {
  private static final int WINDOW = 10;

  private final Deque<double[]> recent = new ArrayDeque<>();
  private int unchanged;

  /** Takes one generation's means, in ascending order. Failed points are left out. */
  void add(double[] sorted) {
    double[] latest =
        sorted.length == 0
            ? VectorMath.filled(3, Double.POSITIVE_INFINITY)
            : new double[] {sorted[0], sorted[sorted.length / 2], Moments.of(sorted).mean()};
    double[] last = recent.peekLast();
    unchanged = last != null && last[0] == latest[0] && last[1] == latest[1] ? unchanged + 1 : 0;
    recent.add(latest);
    if (recent.size() > WINDOW) {
      recent.remove();
    }
  }

  /** For how many generations the best and the median value have stayed the same. */
  int unchanged() {
    return unchanged;
  }

  /** Medians decide, since a run's outliers say little about its centre; means break a tie. */
  boolean beats(RecentValues other) {
    return level(1) < other.level(1) || (level(1) == other.level(1) && level(2) < other.level(2));
  }

  /** The recent generations' means. */
  Moments means() {
    Moments means = Moments.EMPTY;
    for (double[] generation : recent) {
      means = Double.isFinite(generation[2]) ? means.plus(generation[2]) : means;
    }
    return means;
  }

  private double level(int column) {
    return recent.stream().mapToDouble(v -> v[column]).average().orElse(Double.POSITIVE_INFINITY);
  }

  @Override
  public void persist(Archive archive) {
    archive.each(recent, () -> new double[0], archive::vector);
    unchanged = archive.whole(unchanged);
  }
}
