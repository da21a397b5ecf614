package dev.sluice.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A run's checkpoints, thinned so that a few hundred cover all of it, early and late. */
public final class History {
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

  synchronized void write(BinaryWriter out) {
    out.list(kept, checkpoint -> out.bytes(LogCodec.encode(checkpoint)));
  }

  synchronized void read(BinaryReader in) {
    for (LogRecord record : in.list(() -> LogCodec.decode(in.bytes()))) {
      if (!(record instanceof LogRecord.Checkpoint checkpoint)) {
        throw new IllegalArgumentException("not a checkpoint");
      }
      kept.add(checkpoint);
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
