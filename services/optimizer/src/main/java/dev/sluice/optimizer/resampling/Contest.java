package dev.sluice.optimizer.resampling;

import static java.util.Objects.requireNonNull;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Ranking;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Samples one generation's points as often as a {@link Resampling} says, one batch at a time.
 *
 * <p>When the budget cannot pay for the whole contest, it takes what there is and stays open. So a
 * generation is never decided on fewer samples than its rule demands, and goes on if more budget
 * comes.
 */
public final class Contest implements Persistent {
  /** Liu and Teytaud 2019, Application 1: block b holds 10 · 2^b samples. */
  private static final long FIRST_BLOCK = 10;

  private final Resampling resampling;
  private final Problem problem;
  private final List<Summary> totals = new ArrayList<>();
  private double[][] points = new double[0][];
  private int keep;
  private long cap;
  private long blockEnd;

  /** The samples that every point has had. The first {@code ahead} points have had one more. */
  private long rounds;

  private int ahead;
  private boolean waiting;
  private BernsteinStop.Bounds bounds = BernsteinStop.Bounds.NONE;
  private long lastRounds;
  private long stops;

  public Contest(Resampling resampling, Problem problem) {
    this.resampling = resampling;
    this.problem = problem;
  }

  /** Whether a contest has begun and is not decided. */
  public boolean isOpen() {
    return !totals.isEmpty();
  }

  /** Begins to find the best {@code selected} of some points, which must lie inside the box. */
  public void begin(List<double[]> entrants, int selected, long iteration, double stepSize) {
    points = entrants.toArray(double[][]::new);
    totals.clear();
    totals.addAll(Collections.nCopies(points.length, Summary.EMPTY));
    keep = selected;
    cap = resampling.replicates(iteration, problem.dimension(), stepSize);
    blockEnd = resampling.stopsEarly() ? Math.min(FIRST_BLOCK, cap) : cap;
    rounds = 0;
    ahead = 0;
    bounds = BernsteinStop.Bounds.NONE;
  }

  /** The next batch of an open contest, or nothing while the last one has not been told. */
  public Optional<Batch> ask(long evaluationsLeft) {
    if (waiting || !isOpen() || evaluationsLeft < 1) {
      return Optional.empty();
    }
    waiting = true;
    List<double[]> all = Arrays.asList(points);
    if (ahead == 0 && evaluationsLeft >= points.length) {
      long replicates = Math.min(blockEnd - rounds, evaluationsLeft / points.length);
      return Optional.of(Batch.comparing(all, replicates));
    }
    int end = ahead + (int) Math.min(points.length - ahead, evaluationsLeft);
    return Optional.of(Batch.comparing(all.subList(ahead, end), 1));
  }

  /** Takes the last batch's summaries. Once the contest is decided, returns each point's total. */
  public Optional<List<Summary>> tell(List<Summary> summaries) {
    waiting = false;
    for (int i = 0; i < summaries.size(); i++) {
      Summary told = summaries.get(i);
      // A batch that lacks the first point pairs the others with the wrong partner.
      Summary usable =
          ahead == 0 ? told : new Summary(told.values(), told.failures(), Moments.EMPTY);
      totals.set(ahead + i, totals.get(ahead + i).plus(usable));
    }
    ahead = (ahead + summaries.size()) % points.length;
    rounds = totals.get(points.length - 1).samples();
    if (rounds < blockEnd) {
      return Optional.empty();
    }
    if (rounds < cap) {
      if (!isSettled()) {
        blockEnd = Math.min(2 * blockEnd + FIRST_BLOCK, cap);
        return Optional.empty();
      }
      stops++;
    }
    lastRounds = rounds;
    List<Summary> result = List.copyOf(totals);
    totals.clear();
    return Optional.of(result);
  }

  /** Drops an undecided contest. No batch of it may be open. */
  public void abandon() {
    totals.clear();
  }

  /** A point of the latest contest, open or decided. */
  public double[] point(int index) {
    return points[index];
  }

  /** The best point of an open contest, once it is as well measured as the last contest's were. */
  public Optional<double[]> leader() {
    if (!isOpen() || rounds < lastRounds) {
      return Optional.empty();
    }
    int best = Ranking.bestFirst(totals)[0];
    return totals.get(best).values().count() == 0 ? Optional.empty() : Optional.of(points[best]);
  }

  /** The rule's count for the latest contest. */
  public long replicates() {
    return cap;
  }

  /** How many contests Bernstein stopping has ended before their cap. */
  public long stops() {
    return stops;
  }

  private boolean isSettled() {
    BernsteinStop stop = requireNonNull(resampling.stop());
    if (points.length != 2) {
      return stop.separates(totals, keep, problem.range());
    }
    bounds = stop.narrow(bounds, totals.get(1).differences(), problem.range());
    return stop.settles(bounds);
  }

  @Override
  public void persist(Archive archive) {
    archive.each(totals, () -> Summary.EMPTY, total -> total.persisted(archive));
    points = archive.matrix(points);
    keep = archive.whole(keep);
    cap = archive.whole(cap);
    blockEnd = archive.whole(blockEnd);
    rounds = archive.whole(rounds);
    ahead = archive.whole(ahead);
    waiting = archive.flag(waiting);
    bounds =
        new BernsteinStop.Bounds(archive.number(bounds.lower()), archive.number(bounds.upper()));
    lastRounds = archive.whole(lastRounds);
    stops = archive.whole(stops);
  }
}
