package dev.sluice.optimizer.exact;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Probe;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * A search on a noise-free simulator that is told remembered values in place of evaluating a point
 * again. It has one batch open at most.
 */
public final class WithoutRepeats implements Solver {
  private static final int MOST_REMEMBERED = 20_000;

  /** A search that asks for nothing new in so many batches has exhausted its neighbourhood. */
  private static final int MOST_KNOWN_BATCHES = 200;

  private final Solver search;
  private final Box box;

  /** By a digest of the point, oldest first. */
  private final Map<Long, Double> known = new LinkedHashMap<>();

  private final List<Probe> waiting = new ArrayList<>();
  private boolean exhausted;

  public WithoutRepeats(Solver search, Box box) {
    this.search = search;
    this.box = box;
  }

  @Override
  public Optional<Batch> ask(long evaluationsLeft) {
    for (int tries = 1; waiting.isEmpty() && !exhausted; tries++) {
      Optional<Batch> batch = search.ask(evaluationsLeft);
      if (batch.isEmpty()) {
        return batch;
      }
      waiting.addAll(batch.get().probes());
      Map<Long, Probe> news = new LinkedHashMap<>();
      waiting.forEach(probe -> news.putIfAbsent(digest(probe), new Probe(probe.x(), 1)));
      news.keySet().removeIf(known::containsKey);
      if (!news.isEmpty()) {
        return Optional.of(new Batch(List.copyOf(news.values())));
      }
      tellSearch();
      exhausted = tries == MOST_KNOWN_BATCHES;
    }
    return Optional.empty();
  }

  @Override
  public void tell(Batch batch, List<Summary> summaries) {
    for (int i = 0; i < summaries.size(); i++) {
      known.put(digest(batch.probes().get(i)), summaries.get(i).mean());
    }
    tellSearch();
    for (Iterator<Long> oldest = known.keySet().iterator(); known.size() > MOST_REMEMBERED; ) {
      oldest.next();
      oldest.remove();
    }
  }

  private void tellSearch() {
    search.tell(new Batch(waiting), waiting.stream().map(this::remembered).toList());
    waiting.clear();
  }

  private Summary remembered(Probe probe) {
    double value = known.getOrDefault(digest(probe), Double.NaN);
    return Double.isNaN(value)
        ? new Summary(Moments.EMPTY, probe.replicates(), Moments.EMPTY)
        : new Summary(new Moments(probe.replicates(), value, 0), 0, Moments.EMPTY);
  }

  private long digest(Probe probe) {
    long digest = 0;
    for (double coordinate : box.snap(probe.x())) {
      digest = new SplitMix64(digest ^ Double.doubleToLongBits(coordinate)).nextLong();
    }
    return digest;
  }

  @Override
  public double[] recommendation() {
    return search.recommendation();
  }

  @Override
  public Insight insight() {
    return search.insight();
  }

  @Override
  public boolean converged() {
    return exhausted || search.converged();
  }

  @Override
  public void persist(Archive archive) {
    search.persist(archive);
    List<Long> digests = new ArrayList<>(known.keySet());
    archive.each(
        digests,
        () -> 0L,
        digest -> {
          long passed = archive.whole(digest.longValue());
          known.put(passed, archive.number(known.getOrDefault(passed, 0.0)));
          return passed;
        });
    Probe.persist(archive, waiting);
    exhausted = archive.flag(exhausted);
  }
}
