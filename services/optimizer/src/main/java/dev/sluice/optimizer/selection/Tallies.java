package dev.sluice.optimizer.selection;

import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** What the rounds of a selection have shown of each point, and of the pairs that were formed. */
final class Tallies implements Persistent {
  /** With so many pairs of their own, two points need no third to tell their variance. */
  private static final long ENOUGH_PAIRS = 8;

  private final boolean commonSeeds;
  private final List<Summary> totals = new ArrayList<>();

  /** The later point's values minus the earlier one's, by {@link #key}. */
  private final NavigableMap<Long, Moments> pairs = new TreeMap<>();

  Tallies(boolean commonSeeds) {
    this.commonSeeds = commonSeeds;
  }

  void reset(int points) {
    totals.clear();
    totals.addAll(Collections.nCopies(points, Summary.EMPTY));
    pairs.clear();
  }

  /** Takes one round of a point, whose differences are to the partner. */
  void add(int point, int partner, Summary round) {
    totals.set(
        point,
        totals
            .get(point)
            .plus(new Summary(round.values(), round.failures(), Moments.EMPTY, round.further())));
    if (commonSeeds && point != partner) {
      Moments more = point > partner ? round.differences() : negated(round.differences());
      pairs.merge(key(point, partner), more, Moments::plus);
    }
  }

  boolean isPaired() {
    return commonSeeds;
  }

  Summary total(int point) {
    return totals.get(point);
  }

  /** The point minus the other, which have had the same rounds. */
  Difference between(int point, int other) {
    Moments one = total(point).values();
    Moments two = total(other).values();
    double gap = one.mean() - two.mean();
    Difference unpaired = unpaired(one, two);
    if (!commonSeeds) {
      return unpaired;
    }
    Moments own = pair(point, other);
    if (total(point).failures() + total(other).failures() > 0) {
      // The totals are then over different seeds.
      return own.count() < 2 ? unpaired : paired(own.mean(), own, own.count());
    }
    if (own.count() >= Math.min(ENOUGH_PAIRS, one.count())) {
      return paired(gap, own, one.count());
    }
    // Everyone was paired with point 0 at first, and sd(a − b) ≤ sd(a − c) + sd(b − c).
    Moments first = pair(point, 0);
    Moments second = pair(other, 0);
    double deviation =
        (point == 0 ? 0 : Math.sqrt(variance(first, gap)))
            + (other == 0 ? 0 : Math.sqrt(variance(second, gap)));
    long fewest =
        Math.min(
            point == 0 ? one.count() : first.count(), other == 0 ? one.count() : second.count());
    return deviation * deviation < unpaired.variance() / 4
        ? new Difference(gap, deviation * deviation, (double) one.count(), (double) (fewest - 1))
        : unpaired;
  }

  @Override
  public void persist(Archive archive) {
    archive.each(totals, () -> Summary.EMPTY, it -> it.persisted(archive));
    List<Map.Entry<Long, Moments>> entries = new ArrayList<>(pairs.entrySet());
    archive.each(
        entries,
        () -> Map.entry(0L, Moments.EMPTY),
        it -> Map.entry(archive.whole(it.getKey()), it.getValue().persisted(archive)));
    if (archive.isRestoring()) {
      pairs.clear();
      entries.forEach(it -> pairs.put(it.getKey(), it.getValue()));
    }
  }

  /**
   * Equal whole numbers may be a count or a 0/1 outcome that has not varied yet. They get the
   * variance that one more sample would give if it were off by 1, or by the gap.
   */
  static double variance(Moments values, double gap) {
    boolean mayHideNoise =
        values.count() >= 2 && values.squares() == 0 && values.mean() == Math.rint(values.mean());
    return mayHideNoise
        ? Math.max(1, gap * gap) / (double) (values.count() + 1)
        : values.variance();
  }

  /** With Welch and Satterthwaite's degrees of freedom. */
  private static Difference unpaired(Moments one, Moments two) {
    double gap = one.mean() - two.mean();
    double a = variance(one, gap) / (double) one.count();
    double b = variance(two, gap) / (double) two.count();
    double samples = (double) Math.min(one.count(), two.count());
    double share = a + b > 0 ? a / (a + b) : 0.5;
    double freedom =
        1
            / (share * share / (double) (one.count() - 1)
                + (1 - share) * (1 - share) / (double) (two.count() - 1));
    return new Difference(gap, (a + b) * samples, samples, freedom);
  }

  private static Difference paired(double gap, Moments differences, long samples) {
    return new Difference(
        gap, variance(differences, gap), (double) samples, (double) (differences.count() - 1));
  }

  private Moments pair(int point, int other) {
    Moments moments = pairs.getOrDefault(key(point, other), Moments.EMPTY);
    return point > other ? moments : negated(moments);
  }

  private static long key(int point, int other) {
    return (long) Math.min(point, other) << Integer.SIZE | Math.max(point, other);
  }

  private static Moments negated(Moments moments) {
    return new Moments(moments.count(), 0.0 - moments.mean(), moments.squares());
  }
}
