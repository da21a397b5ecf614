package dev.sluice.optimizer.mirrored;

import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The latest pairs of a search, in memory that does not grow with the budget. */
public final class RecentPairs implements Persistent {
  private static final int MOST_POINTS = 4000;
  private static final int MOST_NUMBERS = 150_000;

  private final Deque<PairBatch> batches = new ArrayDeque<>();
  private int points;

  public void addAll(List<PairBatch> more) {
    for (PairBatch batch : more) {
      batches.add(batch);
      points += batch.points().length;
      int most = Math.min(MOST_POINTS, MOST_NUMBERS / batch.points()[0].length);
      while (points > most && batches.size() > 1) {
        points -= batches.remove().points().length;
      }
    }
  }

  /** The share of the newer half's points that failed. */
  public double failureShare() {
    return PairBatch.failureShare(all().subList(batches.size() / 2, batches.size()));
  }

  /**
   * The share of the probes at the search's own centre that failed. Such failures strike anywhere.
   */
  public double centreFailureShare() {
    return batches.stream()
        .map(PairBatch::values)
        .filter(values -> values.length % 2 == 1)
        .mapToDouble(values -> Double.isFinite(values[values.length - 1]) ? 0 : 1)
        .average()
        .orElse(0);
  }

  /** Oldest first. */
  public List<PairBatch> all() {
    return List.copyOf(batches);
  }

  public void clear() {
    batches.clear();
    points = 0;
  }

  @Override
  public void persist(Archive archive) {
    archive.each(batches, () -> PairBatch.BLANK, batch -> batch.persisted(archive));
    points = archive.whole(points);
  }
}
