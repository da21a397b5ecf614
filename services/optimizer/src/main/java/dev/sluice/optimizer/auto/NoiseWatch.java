package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Probe;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds out whether the simulator is free of noise, with as few repeats as it can, and goes on
 * checking now and then. It also keeps the best point seen, which is the answer without noise.
 */
final class NoiseWatch implements Persistent {
  /** This many different values must each come out twice. A plateau or a coin has fewer. */
  private static final int WITNESSES = 5;

  private static final int LEAST_GAP = 40;

  private final List<Double> witnesses = new ArrayList<>();
  private boolean noisy;
  private double[] suspect = new double[0];
  private double suspectValue;
  private double[] best;
  private double bestValue = Double.POSITIVE_INFINITY;
  private long samples;
  private long improvedAt;
  private long checkedAt;

  NoiseWatch(double[] start) {
    best = start;
  }

  boolean isExact() {
    return !noisy && witnesses.size() >= WITNESSES;
  }

  double[] best() {
    return best;
  }

  double bestValue() {
    return bestValue;
  }

  /** The samples since the best value last fell. */
  long idle() {
    return samples - improvedAt;
  }

  void observe(Batch batch, List<Summary> summaries) {
    samples += batch.samples();
    for (int i = 0; i < summaries.size() && !noisy; i++) {
      Moments values = summaries.get(i).values();
      if (!Double.isFinite(values.mean())) {
        continue;
      }
      double[] x = batch.probes().get(i).x();
      if (values.mean() < bestValue) {
        best = x;
        bestValue = values.mean();
        improvedAt = samples;
      }
      if (values.count() > 1) {
        judge(values.mean(), values.squares() == 0);
      } else if (suspect.length == 0 && wantsAsWitness(values.mean())) {
        suspect = x;
        suspectValue = values.mean();
      }
    }
    if (isExact() && suspect.length == 0 && samples > checkedAt + LEAST_GAP + checkedAt / 5) {
      suspect = best;
      suspectValue = bestValue;
    }
  }

  /** A point to evaluate again, if one is due. */
  Optional<Batch> repeat() {
    return noisy || suspect.length == 0
        ? Optional.empty()
        : Optional.of(new Batch(List.of(new Probe(suspect, 1))));
  }

  void observeRepeat(Summary summary) {
    if (summary.failures() == 0) {
      judge(suspectValue, summary.mean() == suspectValue);
    }
    suspect = new double[0];
    checkedAt = samples;
  }

  private void judge(double value, boolean repeated) {
    noisy |= !repeated;
    if (wantsAsWitness(value)) {
      witnesses.add(value);
    }
  }

  private boolean wantsAsWitness(double value) {
    return witnesses.size() < WITNESSES && !witnesses.contains(value);
  }

  @Override
  public void persist(Archive archive) {
    archive.each(witnesses, () -> 0.0, archive::number);
    noisy = archive.flag(noisy);
    suspect = archive.vector(suspect);
    suspectValue = archive.number(suspectValue);
    best = archive.vector(best);
    bestValue = archive.number(bestValue);
    samples = archive.whole(samples);
    improvedAt = archive.whole(improvedAt);
    checkedAt = archive.whole(checkedAt);
  }
}
