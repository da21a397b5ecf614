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
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The fresh samples of the recommendation and of the start, and what can honestly be said from
 * them.
 */
public final class Measurement implements Persistent {
  private static final int MOST_GAP_NOTES = 5;
  private final Study study;
  private final Space space;
  private final Outputs outputs;
  private final int objective;
  private final List<SeenValues> seen;
  private double[] params;
  private Samples samples;
  private Samples startSamples;

  /** Recommendation minus start, where the two had the same seed. */
  private double[] differences = {};

  /** {@code seen} has an entry for each output. */
  public Measurement(Study study, Space space, List<SeenValues> seen) {
    this.study = study;
    this.space = space;
    this.seen = seen;
    outputs = new Outputs(study);
    objective = outputs.objective();
    samples = none();
    startSamples = none();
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
      samples = none();
      startSamples = none();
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

  /** Takes the recorded samples of each probe of that batch. */
  public void add(List<Samples> probes) {
    for (int probe = 0; probe < probes.size(); probe++) {
      Samples fresh = probes.get(probe);
      for (int output = 0; output < outputs.width(); output++) {
        seen.get(output).measured(counted(fresh, output));
      }
      if (probe == 1) {
        Samples paired = probes.get(0);
        startSamples = startSamples.followedBy(fresh);
        DoubleStream more =
            IntStream.range(0, Math.min(paired.count(), fresh.count()))
                .mapToDouble(i -> objectiveOf(paired, i) - objectiveOf(fresh, i));
        differences = DoubleStream.concat(Arrays.stream(differences), more).toArray();
      } else {
        samples = samples.followedBy(fresh);
      }
    }
  }

  /** A recommendation that has no figures yet. */
  public Estimates unmeasured(double[] recommended) {
    return new Estimates(
        Result.Point.unmeasured(space.params(recommended), outputs),
        Result.Point.unmeasured(space.params(space.start()), outputs),
        null,
        List.of());
  }

  /** The answer, given the solver's estimate of the noise, or NaN. */
  public Estimates answer(double noise) {
    Result.Point found = point(params, samples, noise);
    Result.Point start = isAtStart() ? found : point(space.start(), startSamples, noise);
    Result.Gain gain = gain(noise);
    List<String> notes = new ArrayList<>();
    if (found.samples() + found.failed() == 0) {
      notes.add("The budget ran out before the recommendation could be measured.");
    }
    notes.addAll(gaps(found));
    if (seen.get(objective).sawOneValue()) {
      notes.add("The search saw no difference: every evaluation gave the same value.");
    }
    if (gain == null || !gain.shown()) {
      notes.add("No gain over the start was shown.");
    }
    return new Estimates(found, start, gain, notes);
  }

  @Override
  public void persist(Archive archive) {
    params = archive.vector(params);
    samples = new Samples(outputs.width(), archive.vector(samples.cells()));
    startSamples = new Samples(outputs.width(), archive.vector(startSamples.cells()));
    differences = archive.vector(differences);
  }

  private Result.@Nullable Gain gain(double noise) {
    double[] found = counted(samples, objective);
    double[] start = counted(startSamples, objective);
    double[] paired = Arrays.stream(differences).filter(Double::isFinite).toArray();
    Interval change;
    if (isAtStart()) {
      change = new Interval(0, 0, 0);
    } else if (found.length < 2 || start.length < 2) {
      return null;
    } else if (range(objective, found, noise) != null || range(objective, start, noise) != null) {
      double halfTheRisk = (1 - Result.CONFIDENCE) / 2;
      change =
          interval(objective, found, noise, halfTheRisk)
              .minusAtWorst(interval(objective, start, noise, halfTheRisk));
    } else if (study.commonSeeds() && paired.length >= 2) {
      change = SkewedInterval.of(paired);
    } else {
      change = SkewedInterval.of(found).minus(SkewedInterval.of(start));
    }
    Interval gain = study.goal() == Goal.MINIMIZE ? change.negated() : change;
    return new Result.Gain(
        gain.mean(), finite(gain.low()), finite(gain.high()), Result.CONFIDENCE, gain.low() > 0);
  }

  private Result.Point point(double[] at, Samples measured, double noise) {
    Result.Estimate main = estimate(objective, measured, noise);
    Map<String, Result.Estimate> named = new LinkedHashMap<>();
    for (String name : outputs.names()) {
      int output = named.size();
      named.put(name, output == objective ? main : estimate(output, measured, Double.NaN));
    }
    return new Result.Point(
        space.params(at).toMap(),
        main.mean(),
        main.low(),
        main.high(),
        Result.CONFIDENCE,
        main.samples(),
        measured.failures(),
        named);
  }

  private Result.Estimate estimate(int output, Samples measured, double noise) {
    double[] values = counted(measured, output);
    Interval interval =
        values.length < 2
            ? new Interval(Moments.of(values).mean(), Double.NaN, Double.NaN)
            : interval(output, values, noise, 1 - Result.CONFIDENCE);
    return new Result.Estimate(
        finite(interval.mean()), finite(interval.low()), finite(interval.high()), values.length);
  }

  /** A note for each of the first few outputs that successful evaluations left out. */
  private List<String> gaps(Result.Point found) {
    int succeeded = samples.count() - samples.failures();
    List<String> notes = new ArrayList<>();
    found
        .outputs()
        .forEach(
            (name, estimate) -> {
              if (estimate.samples() < succeeded) {
                notes.add(
                    "The output '"
                        + name
                        + "' had no value in "
                        + (succeeded - estimate.samples())
                        + " of "
                        + succeeded
                        + " fresh evaluations. "
                        + (estimate.samples() == 0
                            ? "Is it spelt as the simulator spells it?"
                            : "Its mean is over the others."));
              }
            });
    if (notes.size() > MOST_GAP_NOTES) {
      int more = notes.size() - MOST_GAP_NOTES + 1;
      notes.subList(MOST_GAP_NOTES - 1, notes.size()).clear();
      notes.add(more + " more outputs lacked values. Each one's 'samples' says how many it had.");
    }
    return notes;
  }

  private Interval interval(int output, double[] values, double noise, double errorRate) {
    Range range = range(output, values, noise);
    return range == null ? SkewedInterval.of(values) : BettingInterval.of(values, range, errorRate);
  }

  private @Nullable Range range(int output, double[] values, double noise) {
    Range declared = outputs.range(output);
    return declared != null ? declared : seen.get(output).rangeToAssume(Moments.of(values), noise);
  }

  private boolean isAtStart() {
    return Arrays.equals(params, space.start());
  }

  private double[] counted(Samples measured, int output) {
    return Arrays.stream(measured.column(output))
        .map(cell -> outputs.counted(output, cell))
        .filter(Double::isFinite)
        .toArray();
  }

  private double objectiveOf(Samples measured, int sample) {
    return outputs.counted(objective, measured.get(sample, objective));
  }

  private Samples none() {
    return new Samples(outputs.width(), new double[0]);
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
