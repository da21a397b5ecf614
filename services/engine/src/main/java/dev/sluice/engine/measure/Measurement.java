package dev.sluice.engine.measure;

import dev.sluice.engine.space.Space;
import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Probe;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import dev.sluice.study.Goal;
import dev.sluice.study.Outputs;
import dev.sluice.study.Range;
import dev.sluice.study.Result;
import dev.sluice.study.Samples;
import dev.sluice.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fresh samples of K points, taken in {@link Turns}, and what can honestly be said from them.
 * Points are in the user's units, and are named by their index.
 */
public final class Measurement implements Persistent {
  private static final double ERROR_RATE = 1 - Result.CONFIDENCE;

  private final Study study;
  private final Space space;
  private final Outputs outputs;
  private final int objective;
  private final List<SeenValues> seen;
  private final List<MeasuredPoint> points = new ArrayList<>();

  /** {@code seen} has an entry for each output. */
  public Measurement(Study study, Space space, List<SeenValues> seen) {
    this.study = study;
    this.space = space;
    this.seen = seen;
    outputs = new Outputs(study);
    objective = outputs.objective();
  }

  /**
   * The batch that takes {@code each} samples of every point and {@code extra} more of the first,
   * if that is any. Earlier samples stay if the points are the same, as after a small extension.
   */
  public Optional<Batch> begin(List<double[]> params, long each, long extra) {
    if (!Arrays.deepEquals(params.toArray(), params().toArray())) {
      points.clear();
      params.forEach(it -> points.add(MeasuredPoint.empty(it, outputs.width())));
    }
    boolean compares = params.size() > 1 && each > 0;
    long alone = compares ? extra : each + extra;
    List<Probe> probes =
        new ArrayList<>(compares ? Batch.comparing(params, each).probes() : List.of());
    if (alone > 0) {
      probes.add(new Probe(params.get(0), alone));
    }
    return probes.isEmpty() ? Optional.empty() : Optional.of(new Batch(probes));
  }

  /** Takes the recorded samples of each probe of that batch. */
  public void add(List<Samples> probes) {
    for (int probe = 0; probe < probes.size(); probe++) {
      Samples fresh = probes.get(probe);
      for (int output = 0; output < outputs.width(); output++) {
        seen.get(output).measured(finite(counted(fresh, output)));
      }
      if (probes.size() == 1 || probe == points.size()) {
        MeasuredPoint it = points.get(0);
        points.set(0, new MeasuredPoint(it.params(), it.paired(), it.extra().followedBy(fresh)));
      } else {
        MeasuredPoint it = points.get(probe);
        points.set(
            probe, new MeasuredPoint(it.params(), it.paired().followedBy(fresh), it.extra()));
      }
    }
  }

  /** Empty before the first measurement. */
  public List<double[]> params() {
    return points.stream().map(MeasuredPoint::params).toList();
  }

  /** All of a point's samples. The paired ones come first. */
  public Samples samples(int point) {
    return points.get(point).all();
  }

  /** How many samples of the two points are pairs. */
  public int pairs(int point, int other) {
    return Math.min(points.get(point).paired().count(), points.get(other).paired().count());
  }

  /** A point with its figures for each output. */
  public Result.Point point(int point) {
    Samples measured = samples(point);
    Result.Estimate main = estimate(objective, measured);
    Map<String, Result.Estimate> named = new LinkedHashMap<>();
    for (String name : outputs.names()) {
      int output = named.size();
      named.put(name, output == objective ? main : estimate(output, measured));
    }
    return new Result.Point(
        space.params(points.get(point).params()).toMap(),
        main.mean(),
        main.low(),
        main.high(),
        Result.CONFIDENCE,
        main.samples(),
        measured.failures(),
        named,
        outputs.verdicts(named));
  }

  /** How much better the point's objective is than the other's, or null with too few samples. */
  public Result.@Nullable Gain gain(int point, int other) {
    Interval change = change(objective, point, other);
    if (change == null) {
      return null;
    }
    Interval gain = study.goal() == Goal.MINIMIZE ? change.negated() : change;
    return new Result.Gain(
        gain.mean(), orNull(gain.low()), orNull(gain.high()), Result.CONFIDENCE, gain.low() > 0);
  }

  /** Whether the objective's level moved while the points were measured. */
  public boolean drifted() {
    int pairs = points.stream().mapToInt(it -> it.paired().count()).min().orElse(0);
    Turns turns = Turns.ofMeasurement(points.size() == 1 ? samples(0).count() : pairs);
    double[] level = new double[turns.count()];
    for (int point = 0; point < points.size(); point++) {
      double[] means = turnMeans(objective, point, turns);
      Arrays.setAll(level, turn -> level[turn] + (Double.isNaN(means[turn]) ? 0 : means[turn]));
    }
    return TurnMeans.drift(level);
  }

  @Override
  public void persist(Archive archive) {
    if (archive.hasVersion(2)) {
      archive.each(
          points,
          () -> MeasuredPoint.empty(new double[0], outputs.width()),
          it -> it.persisted(archive));
    } else {
      restoreFirstVersion(archive);
    }
  }

  /** That had the recommendation's samples, the start's, and their differences. */
  private void restoreFirstVersion(Archive archive) {
    double[] params = archive.vector(new double[0]);
    Samples found = new Samples(outputs.width(), archive.vector(new double[0]));
    Samples start = new Samples(outputs.width(), archive.vector(new double[0]));
    double[] unusedDifferences = archive.vector(new double[0]);
    int pairs = Math.min(found.count(), start.count());
    points.add(new MeasuredPoint(params, found.slice(0, pairs), found.slice(pairs, found.count())));
    if (!Arrays.equals(params, space.start())) {
      points.add(new MeasuredPoint(space.start(), start, start.slice(0, 0)));
    }
  }

  /** The point's mean minus the other's, from differences between neighbours in time. */
  private @Nullable Interval change(int output, int point, int other) {
    double[] one = counted(samples(point), output);
    double[] two = counted(samples(other), output);
    if (point == other) {
      return finite(one).length == 0 ? null : new Interval(0, 0, 0);
    }
    int pairs = pairs(point, other);
    if (pairs < 2 || finite(one).length < 2 || finite(two).length < 2) {
      return null;
    }
    double[] differences = IntStream.range(0, pairs).mapToDouble(i -> one[i] - two[i]).toArray();
    boolean enoughPairs = finite(differences).length >= 2;
    Range range = range(output, finite(one));
    range = range == null ? range(output, finite(two)) : range;
    if (range != null) {
      double width = range.high() - range.low();
      return enoughPairs
          ? BettingInterval.of(finite(differences), new Range(-width, width), ERROR_RATE)
          : null;
    }
    Turns turns = Turns.ofMeasurement(pairs);
    if (study.commonSeeds() && enoughPairs) {
      return SkewedInterval.of(
          turns.count() == pairs ? finite(differences) : TurnMeans.of(turns, differences));
    }
    double[] means = turnMeans(output, point, turns);
    double[] others = turnMeans(output, other, turns);
    return SkewedInterval.of(
        IntStream.range(0, means.length).mapToDouble(turn -> means[turn] - others[turn]).toArray());
  }

  private double[] turnMeans(int output, int point, Turns turns) {
    MeasuredPoint it = points.get(point);
    return TurnMeans.of(turns, counted(it.paired(), output), counted(it.extra(), output));
  }

  private Result.Estimate estimate(int output, Samples measured) {
    double[] values = finite(counted(measured, output));
    Interval interval = new Interval(Moments.of(values).mean(), Double.NaN, Double.NaN);
    if (values.length >= 2) {
      Range range = range(output, values);
      interval =
          range == null ? SkewedInterval.of(values) : BettingInterval.of(values, range, ERROR_RATE);
    }
    return new Result.Estimate(
        orNull(interval.mean()), orNull(interval.low()), orNull(interval.high()), values.length);
  }

  private @Nullable Range range(int output, double[] values) {
    Range declared = outputs.range(output);
    return declared != null
        ? declared
        : seen.get(output).rangeToAssume(Moments.of(values), pointsDiffer(output));
  }

  private boolean pointsDiffer(int output) {
    return points.size() > 1
        && points.get(0).paired().count() > 1
        && points.get(1).paired().count() > 1
        && points.get(0).paired().get(0, output) != points.get(1).paired().get(0, output);
  }

  /** NaN where a sample has no value. */
  private double[] counted(Samples measured, int output) {
    return Arrays.stream(measured.column(output))
        .map(cell -> outputs.counted(output, cell))
        .toArray();
  }

  private static double[] finite(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).toArray();
  }

  private static @Nullable Double orNull(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
