package dev.sluice.engine.ending;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.ValueRange;
import dev.sluice.optimizer.selection.Boundaries;
import dev.sluice.optimizer.selection.Difference;
import dev.sluice.optimizer.selection.LimitScores;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.List;
import java.util.Optional;

/**
 * Tries to show that a point's mean cost is at most a limit, or that two points' means differ by at
 * most that. It doubles its samples while they point that way, and gives up once they do not.
 */
final class BoundTest implements Persistent {
  /** A study makes a few dozen such tests, and few of them are close calls. */
  private static final double ERROR_RATE = 0.002;

  /** Fewer samples than this say too little of a noise's tail. */
  private static final long FEWEST_UNDER_NOISE = 12;

  private static final long LARGEST_ROUND = 1 << 16;

  private static final double FEASIBLE_SCORE = 2;

  private final Boundaries boundaries;
  private final SampledPoints sampled;
  private double[][] points = {};
  private double limit;
  private long left;
  private Moments values = Moments.EMPTY;
  private Summary all = Summary.EMPTY;
  private long samples;
  private boolean shown;

  BoundTest(ValueRange range, SampledPoints sampled) {
    this.sampled = sampled;
    boundaries = new Boundaries(ERROR_RATE, range);
  }

  void begin(List<double[]> tested, double most, long budget) {
    points = tested.toArray(double[][]::new);
    limit = most;
    left = budget;
    values = Moments.EMPTY;
    all = Summary.EMPTY;
    samples = 0;
    shown = false;
  }

  /** The next round, or nothing when the test is over. */
  Optional<Batch> ask(long evaluationsLeft) {
    long affordable = Math.min(left, evaluationsLeft) / Math.max(1, points.length);
    long wanted = samples < FEWEST_UNDER_NOISE / 2 ? Math.max(2, 2 * samples) : samples;
    long replicates = Math.min(Math.min(wanted, LARGEST_ROUND), affordable);
    if (replicates < 2) {
      left = 0;
      return Optional.empty();
    }
    left -= replicates * points.length;
    return Optional.of(Batch.comparing(List.of(points), replicates));
  }

  void tell(Round round) {
    Summary last = round.summaries().get(points.length - 1);
    values = values.plus(points.length == 1 ? last.values() : last.differences());
    samples += last.samples();
    double slack = limit - (points.length == 1 ? values.mean() : Math.abs(values.mean()));
    if (sampled.isNoiseFree()) {
      shown = slack >= 0 && values.count() == samples;
    } else {
      Difference mean = Difference.of(values, slack);
      double halfWidth =
          points.length == 1 ? boundaries.halfWidthOfMean(mean) : boundaries.halfWidth(mean);
      // A mean over a minority of survivors shows nothing.
      shown = values.count() >= Math.max(FEWEST_UNDER_NOISE, samples / 2) && slack >= halfWidth;
    }
    // A target counts only at a point that keeps the limits on the other outputs.
    all = all.plus(last);
    if (points.length == 1 && !all.further().isEmpty()) {
      double score = new LimitScores(List.of(all)).worst(all);
      shown &= sampled.isNoiseFree() ? score <= 0 : score <= -FEASIBLE_SCORE;
      slack = score > 0 ? -1 : slack;
    }
    // A difference near zero often looks too large on few samples.
    double benefitOfDoubt = points.length == 1 ? 0 : values.standardError();
    left = shown || !(slack + benefitOfDoubt >= 0) ? 0 : left;
  }

  boolean isRunning() {
    return left > 0;
  }

  boolean isShown() {
    return shown;
  }

  double[] point() {
    return points[0];
  }

  /** Ends the test, and forgets what it showed. */
  void cancel() {
    limit = Double.NaN;
    left = 0;
    shown = false;
  }

  @Override
  public void persist(Archive archive) {
    points = archive.matrix(points);
    limit = archive.number(limit);
    left = archive.whole(left);
    values = values.persisted(archive);
    all = all.persisted(archive);
    samples = archive.whole(samples);
    shown = archive.flag(shown);
  }
}
