package dev.sluice.engine.measure;

import dev.sluice.engine.space.Space;
import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Probe;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import dev.sluice.protocol.Result;
import dev.sluice.protocol.study.Goal;
import dev.sluice.protocol.study.SimulatorSpec;
import dev.sluice.protocol.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The fresh samples of the recommendation and of the start, and what can honestly be said from
 * them.
 */
public final class Measurement implements Persistent {
  private final Study study;
  private final Space space;
  private final Evidence evidence;
  private double[] params;
  private double[] samples = {};
  private double[] startSamples = {};

  /** Recommendation minus start, where the two had the same seed. */
  private double[] differences = {};

  public Measurement(Study study, Space space, Evidence evidence) {
    this.study = study;
    this.space = space;
    this.evidence = evidence;
    params = space.start();
  }

  /**
   * The batch that measures {@code x} with this many samples in all, if there are any. Earlier
   * samples stay if they are of the same point, as after a small extension.
   */
  public Optional<Batch> begin(double[] x, long total) {
    double[] recommended = space.values(x);
    if (!Arrays.equals(recommended, params)) {
      params = recommended;
      samples = new double[0];
      startSamples = new double[0];
      differences = new double[0];
    }
    if (total < 1) {
      return Optional.empty();
    }
    MeasurementSize size = MeasurementSize.split(total);
    if (size.start() == 0 || isAtStart()) {
      return Optional.of(new Batch(List.of(new Probe(x, total))));
    }
    List<Probe> probes =
        new ArrayList<>(Batch.comparing(List.of(x, new double[x.length]), size.start()).probes());
    if (size.recommendation() > size.start()) {
      probes.add(new Probe(x, size.recommendation() - size.start()));
    }
    return Optional.of(new Batch(probes));
  }

  /**
   * Takes the samples of each probe of that batch, in the user's sign and NaN where they failed.
   */
  public void add(List<double[]> columns) {
    for (int probe = 0; probe < columns.size(); probe++) {
      double[] column = columns.get(probe);
      evidence.measured(counted(column));
      if (probe == 1) {
        double[] paired = columns.get(0);
        startSamples = join(startSamples, Arrays.stream(column));
        differences =
            join(
                differences,
                IntStream.range(0, Math.min(paired.length, column.length))
                    .mapToDouble(i -> space.counted(paired[i]) - space.counted(column[i])));
      } else {
        samples = join(samples, Arrays.stream(column));
      }
    }
  }

  /** A recommendation that has no figures yet. */
  public Answer unmeasured(double[] recommended) {
    return new Answer(
        point(recommended, new double[0], Double.NaN),
        point(space.start(), new double[0], Double.NaN),
        null,
        List.of());
  }

  /** The answer, given the solver's estimate of the noise, or NaN. */
  public Answer answer(double noise) {
    Result.Point found = point(params, samples, noise);
    Result.Point start = isAtStart() ? found : point(space.start(), startSamples, noise);
    Result.Gain gain = gain(noise);
    List<String> notes = new ArrayList<>();
    if (found.samples() + found.failed() == 0) {
      notes.add("The budget ran out before the recommendation could be measured.");
    }
    if (evidence.sawOneValue()) {
      notes.add("The search saw no difference: every evaluation gave the same value.");
    }
    if (gain == null || !gain.shown()) {
      notes.add("No gain over the start was shown.");
    }
    return new Answer(found, start, gain, notes);
  }

  @Override
  public void persist(Archive archive) {
    params = archive.vector(params);
    samples = archive.vector(samples);
    startSamples = archive.vector(startSamples);
    differences = archive.vector(differences);
  }

  private Result.@Nullable Gain gain(double noise) {
    double[] found = counted(samples);
    double[] start = counted(startSamples);
    double[] paired = Arrays.stream(differences).filter(Double::isFinite).toArray();
    Interval change;
    if (isAtStart()) {
      change = new Interval(0, 0, 0);
    } else if (found.length < 2 || start.length < 2) {
      return null;
    } else if (range(found, noise) != null || range(start, noise) != null) {
      double halfTheRisk = (1 - Result.CONFIDENCE) / 2;
      change =
          interval(found, noise, halfTheRisk).minusAtWorst(interval(start, noise, halfTheRisk));
    } else if (study.commonSeeds() && paired.length >= 2) {
      change = SkewedInterval.of(paired);
    } else {
      change = SkewedInterval.of(found).minus(SkewedInterval.of(start));
    }
    Interval gain = study.goal() == Goal.MINIMIZE ? change.negated() : change;
    return new Result.Gain(
        gain.mean(), finite(gain.low()), finite(gain.high()), Result.CONFIDENCE, gain.low() > 0);
  }

  private Result.Point point(double[] at, double[] measured, double noise) {
    double[] values = counted(measured);
    long failed = Arrays.stream(measured).filter(Double::isNaN).count();
    Interval interval =
        values.length < 2
            ? new Interval(Moments.of(values).mean(), Double.NaN, Double.NaN)
            : interval(values, noise, 1 - Result.CONFIDENCE);
    return new Result.Point(
        space.params(at).toMap(),
        finite(interval.mean()),
        finite(interval.low()),
        finite(interval.high()),
        Result.CONFIDENCE,
        values.length,
        failed);
  }

  private Interval interval(double[] values, double noise, double errorRate) {
    SimulatorSpec.Range range = range(values, noise);
    return range == null ? SkewedInterval.of(values) : BettingInterval.of(values, range, errorRate);
  }

  private SimulatorSpec.@Nullable Range range(double[] values, double noise) {
    return study.simulator().range() != null
        ? study.simulator().range()
        : evidence.rangeToAssume(Moments.of(values), noise);
  }

  private boolean isAtStart() {
    return Arrays.equals(params, space.start());
  }

  private double[] counted(double[] measured) {
    return Arrays.stream(measured).map(space::counted).filter(Double::isFinite).toArray();
  }

  private static double[] join(double[] earlier, DoubleStream later) {
    return DoubleStream.concat(Arrays.stream(earlier), later).toArray();
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
