package dev.sluice.optimizer.selection;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.ValueRange;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Noisy designs, numbered from 0, on which a selection is run. */
final class Designs {
  interface Sampler {
    /** {@code shared} is the Gaussian that all designs get from one common seed. */
    double sample(int design, double shared, SplittableRandom random);
  }

  final SplittableRandom random;
  final int count;
  final boolean commonSeeds;
  final Sampler sampler;
  long spent;

  Designs(int count, boolean commonSeeds, long seed, Sampler sampler) {
    this.count = count;
    this.commonSeeds = commonSeeds;
    this.sampler = sampler;
    random = new SplittableRandom(seed);
  }

  /** Noise of deviation 1, of whose variance a common seed decides 64%. */
  static Designs gaussian(double[] means, boolean commonSeeds, long seed) {
    return new Designs(
        means.length,
        commonSeeds,
        seed,
        (design, shared, random) -> means[design] + 0.8 * shared + 0.6 * random.nextGaussian());
  }

  Selection selection(Selection.Rules rules, ValueRange range) {
    return new Selection(new Problem(new Box(List.of()), 1, 8, commonSeeds, range), rules);
  }

  List<double[]> points() {
    return IntStream.range(0, count).mapToObj(i -> new double[] {i}).toList();
  }

  Selection race(Selection.Rules rules, long budget) {
    return race(rules, budget, ValueRange.UNDECLARED);
  }

  Selection race(Selection.Rules rules, long budget, ValueRange range) {
    Selection selection = selection(rules, range);
    selection.begin(points(), budget);
    while (!selection.isOver()) {
      Batch batch = selection.ask(budget - spent).orElseThrow();
      selection.tell(batch, evaluate(batch));
    }
    return selection;
  }

  List<Summary> evaluate(Batch batch) {
    int[] designs = batch.probes().stream().mapToInt(it -> (int) it.x()[0]).toArray();
    int replicates = (int) batch.probes().get(0).replicates();
    double[][] samples = sample(designs, replicates);
    List<Summary> summaries = new ArrayList<>();
    for (int probe = 0; probe < designs.length; probe++) {
      Moments values = Moments.EMPTY;
      Moments differences = Moments.EMPTY;
      for (int i = 0; i < replicates; i++) {
        double value = samples[probe][i];
        double difference = probe == 0 ? Double.NaN : value - samples[0][i];
        values = Double.isNaN(value) ? values : values.plus(value);
        differences = Double.isNaN(difference) ? differences : differences.plus(difference);
      }
      summaries.add(new Summary(values, replicates - values.count(), differences));
    }
    return summaries;
  }

  double[][] sample(int[] designs, int replicates) {
    double[][] samples = new double[designs.length][replicates];
    for (int i = 0; i < replicates; i++) {
      double shared = random.nextGaussian();
      for (int probe = 0; probe < designs.length; probe++) {
        samples[probe][i] =
            sampler.sample(designs[probe], commonSeeds ? shared : random.nextGaussian(), random);
      }
    }
    spent += (long) designs.length * replicates;
    return samples;
  }
}
