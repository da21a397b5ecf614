package dev.sluice.engine;

import dev.sluice.engine.log.LogCodec;
import dev.sluice.engine.log.LogRecord;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A run's checkpoints, thinned so that a few hundred cover all of it, early and late. */
public final class History implements Persistent {
  /** How many elements of each recommendation are kept. */
  public static final int MOST_ELEMENTS = 32;

  private static final int CAPACITY = 400;

  private final List<LogRecord.Checkpoint> kept = new ArrayList<>();

  public synchronized void add(LogRecord.Checkpoint it) {
    if (!kept.isEmpty() && kept.get(kept.size() - 1).evaluations() == it.evaluations()) {
      kept.remove(kept.size() - 1);
    }
    double[] first =
        Arrays.copyOf(it.recommendation(), Math.min(MOST_ELEMENTS, it.recommendation().length));
    kept.add(
        new LogRecord.Checkpoint(
            it.evaluations(),
            it.failed(),
            it.resent(),
            it.seconds(),
            first,
            it.estimate(),
            it.uncertainty(),
            it.noise(),
            it.stepSize(),
            it.replicates(),
            it.bernsteinStops(),
            it.eliminations(),
            it.members()));
    if (kept.size() > CAPACITY) {
      kept.remove(leastMissed());
    }
  }

  synchronized void clear() {
    kept.clear();
  }

  /** Oldest first. */
  public synchronized List<LogRecord.Checkpoint> checkpoints() {
    return List.copyOf(kept);
  }

  @Override
  public synchronized void persist(Archive archive) {
    List<byte[]> encoded = new ArrayList<>(kept.stream().map(LogCodec::encode).toList());
    archive.each(encoded, () -> new byte[0], archive::bytes);
    if (archive.isRestoring()) {
      encoded.forEach(bytes -> kept.add((LogRecord.Checkpoint) LogCodec.decode(bytes)));
    }
  }

  /**
   * The checkpoint whose neighbours are closest, on a linear and on a logarithmic axis together.
   */
  private int leastMissed() {
    double last = (double) kept.get(kept.size() - 1).evaluations() + 1;
    int best = 1;
    double smallest = Double.POSITIVE_INFINITY;
    for (int i = 1; i < kept.size() - 1; i++) {
      double before = (double) kept.get(i - 1).evaluations() + 1;
      double after = (double) kept.get(i + 1).evaluations() + 1;
      double gap = (after - before) / last + Math.log(after / before) / Math.log(last);
      if (gap < smallest) {
        smallest = gap;
        best = i;
      }
    }
    return best;
  }
}
