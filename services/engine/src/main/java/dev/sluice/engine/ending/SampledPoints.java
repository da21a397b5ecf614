package dev.sluice.engine.ending;

import dev.sluice.engine.space.PointKey;
import dev.sluice.log.LogRecord;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the search's own samples say, whatever its solver: whether there is noise, and which points
 * did well. It remembers the points that were sampled last, and the best of the others.
 */
final class SampledPoints implements Persistent {
  private static final int MOST_POINTS = 128;
  private static final int MOST_ELEMENTS = 1 << 14;
  private static final int RECENT_VALUES = 16;
  private static final int WELL_SAMPLED = 4;

  /** A count or a score repeats by chance, so it takes this many repeats to rule out noise. */
  private static final int REPEATS_OF_ROUND_VALUE = 16;

  private record Tally(double[] params, Moments values, long failures, long lastSeed) {
    static final Tally NONE = new Tally(new double[0], Moments.EMPTY, 0, -1);

    /** Two standard errors above the mean, or infinity with too few samples or many failures. */
    double bound() {
      return values.count() < WELL_SAMPLED || failures > values.count()
          ? Double.POSITIVE_INFINITY
          : values.mean() + 2 * values.standardError();
    }

    Tally persisted(Archive archive) {
      return new Tally(
          archive.vector(params),
          values.persisted(archive),
          archive.whole(failures),
          archive.whole(lastSeed));
    }
  }

  /** The least recently sampled first. */
  private final Map<PointKey, Tally> tallies = new LinkedHashMap<>();

  private Tally bestForgotten = Tally.NONE;
  private Tally lowest = Tally.NONE;
  private double[] recent = new double[RECENT_VALUES];
  private long values;
  private long repeats;
  private boolean varied;
  private boolean zeroOrOne = true;

  /** Takes a batch of the search. */
  void told(List<LogRecord.Point> points, List<Summary> summaries) {
    long newestSeed = -1;
    for (int i = 0; i < points.size(); i++) {
      LogRecord.Point point = points.get(i);
      Summary summary = summaries.get(i);
      add(point.params(), summary, point.firstSeed());
      // Points on one seed share their luck, so only the first of them counts.
      if (point.firstSeed() > newestSeed && summary.values().count() > 0) {
        recent[(int) (values++ % RECENT_VALUES)] = summary.mean();
      }
      newestSeed = Math.max(newestSeed, point.firstSeed());
    }
  }

  /** Takes a round of a check, for what it says of the noise. */
  void checked(List<Summary> summaries) {
    summaries.forEach(it -> noteRepeats(Moments.EMPTY, it.values()));
    summaries.forEach(this::noteFurtherNoise);
  }

  /** Whether a point was sampled more than once, and none ever gave two values. */
  boolean isNoiseFree() {
    // A rare 1 among zeros looks like no noise at all.
    return !varied && !zeroOrOne && repeats >= REPEATS_OF_ROUND_VALUE;
  }

  /** Whether the values look like a noisy 0/1 outcome. */
  boolean isZeroOrOne() {
    return varied && zeroOrOne;
  }

  /** The means of the search's last points, but of no more than half of them. */
  double[] recentMeans() {
    double[] means = new double[(int) Math.min(RECENT_VALUES, values / 2)];
    Arrays.setAll(means, i -> recent[(int) ((values - 1 - i) % RECENT_VALUES)]);
    return means;
  }

  /** The point with the lowest value seen. Only without noise is that more than luck. */
  Optional<double[]> lowest() {
    return lowest.values.count() == 0 ? Optional.empty() : Optional.of(lowest.params);
  }

  boolean wasSampled(double[] params) {
    return tallies.containsKey(new PointKey(params)) || Arrays.equals(params, lowest.params);
  }

  /** The best well-sampled point other than the answer, unless the search has long been better. */
  Optional<double[]> bestWellSampled(double[] answer) {
    Moments lately = Moments.of(recentMeans());
    return Stream.concat(Stream.of(bestForgotten), tallies.values().stream())
        .filter(it -> Double.isFinite(it.bound()) && !Arrays.equals(it.params, answer))
        .min(Comparator.comparingDouble(Tally::bound))
        .filter(it -> !(it.values.mean() > lately.mean() + lately.standardError()))
        .map(Tally::params);
  }

  @Override
  public void persist(Archive archive) {
    List<Tally> kept = new ArrayList<>(tallies.values());
    archive.each(kept, () -> Tally.NONE, it -> it.persisted(archive));
    if (archive.isRestoring()) {
      kept.forEach(it -> tallies.put(new PointKey(it.params), it));
    }
    bestForgotten = bestForgotten.persisted(archive);
    lowest = lowest.persisted(archive);
    recent = archive.vector(recent);
    values = archive.whole(values);
    repeats = archive.whole(repeats);
    varied = archive.flag(varied);
    zeroOrOne = archive.flag(zeroOrOne);
  }

  private void noteFurtherNoise(Summary summary) {
    varied |= summary.further().stream().anyMatch(it -> it.values().squares() > 0);
  }

  private void add(double[] params, Summary summary, long seed) {
    noteFurtherNoise(summary);
    PointKey key = new PointKey(params);
    Tally before = tallies.remove(key);
    if (before == null) {
      before = Arrays.equals(params, lowest.params) ? lowest : Tally.NONE;
    }
    Tally now = before;
    if (before.lastSeed != seed) {
      noteRepeats(before.values, summary.values());
      now =
          new Tally(
              params,
              before.values.plus(summary.values()),
              before.failures + summary.failures(),
              seed);
    }
    tallies.put(key, now);
    if (now.failures == 0 && !(now.values.mean() >= lowest.values.mean())) {
      lowest = now;
    }
    if (tallies.size() > Math.max(2, Math.min(MOST_POINTS, MOST_ELEMENTS / params.length))) {
      Tally oldest = tallies.values().iterator().next();
      tallies.remove(new PointKey(oldest.params));
      bestForgotten = oldest.bound() < bestForgotten.bound() ? oldest : bestForgotten;
    }
  }

  private void noteRepeats(Moments before, Moments more) {
    // Values of 0 and 1 with mean m have the variance m(1 − m), and a cost may be their negative.
    double share = Math.abs(more.mean());
    zeroOrOne &=
        !(Math.abs(more.squares() / (double) more.count() - share * (1 - share)) > 1e-9 * share);
    Moments both = before.plus(more);
    varied |= both.squares() > 0;

    long again = more.count() - (before.count() == 0 ? Math.min(1, more.count()) : 0);
    // A value with many digits does not come twice by chance.
    double cents = 100 * both.mean();
    boolean round = Math.abs(cents - Math.rint(cents)) <= 4 * Math.ulp(cents);
    repeats += round ? again : again * REPEATS_OF_ROUND_VALUE;
  }
}
