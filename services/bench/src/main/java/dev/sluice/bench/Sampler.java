package dev.sluice.bench;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Probe;
import dev.sluice.optimizer.Summary;
import dev.sluice.simulators.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;

/**
 * Evaluates batches with independent samples, a probe's all in one {@link Model#draw}. That makes
 * 1e9 evaluations cheap, and is exact for Gaussian noise. With other noise only the spread of
 * paired differences is approximate.
 */
public final class Sampler implements Function<Batch, List<Summary>> {
  private final Model model;
  private final UniformRandomProvider random;

  public Sampler(Model model, long seed) {
    this.model = model;
    // The solver may be seeded with the same number.
    this.random = new SplitMix64(~seed);
  }

  @Override
  public List<Summary> apply(Batch batch) {
    List<Summary> summaries = new ArrayList<>(batch.probes().size());
    for (Probe probe : batch.probes()) {
      Model.Draw draw = model.draw(probe.x(), probe.replicates(), random.nextLong());
      if (Double.isFinite(draw.mean())) {
        Moments values = new Moments(probe.replicates(), draw.mean(), draw.squares());
        Moments partner =
            probe.hasPartner() ? summaries.get(probe.partner()).values() : Moments.EMPTY;
        summaries.add(new Summary(values, 0, differences(values, partner)));
      } else {
        summaries.add(new Summary(Moments.EMPTY, probe.replicates(), Moments.EMPTY));
      }
    }
    return summaries;
  }

  private Moments differences(Moments values, Moments partner) {
    if (partner.count() == 0) {
      return Moments.EMPTY;
    }
    double cross =
        correlation(values.count()) * Math.sqrt(values.squares()) * Math.sqrt(partner.squares());
    return new Moments(
        values.count(),
        values.mean() - partner.mean(),
        Math.max(0, values.squares() + partner.squares() - 2 * cross));
  }

  /** The sample correlation of two independent Gaussian columns: a symmetric beta on [−1, 1]. */
  private double correlation(long count) {
    if (count <= 2) {
      return random.nextBoolean() ? 1 : -1;
    }
    double shape = (double) (count - 2) / 2;
    return 2 * ChengBetaSampler.of(random, shape, shape).sample() - 1;
  }
}
