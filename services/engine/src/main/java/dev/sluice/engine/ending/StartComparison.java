package dev.sluice.engine.ending;

import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Ranking;
import dev.sluice.optimizer.Summary;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * Whether a challenger may replace the start. Its mean must be better, and it must be shown not to
 * be worse by a fifth of the noise's deviation (a test of non-inferiority). With few samples that
 * asks for a clear lead, and from about 140 each for any lead.
 *
 * @param challenger costs, with NaN for a failure
 * @param start the same
 * @param pairs how many of the first costs of the two were taken side by side
 * @param paired whether such neighbours share their luck, through common seeds or drift
 */
record StartComparison(double[] challenger, double[] start, int pairs, boolean paired) {
  private static final double MARGIN = 0.2;
  private static final double ERROR_RATE = 0.04;
  private static final double RANK_SCORE = 1.7;

  /** A lead of this many standard errors needs no more samples, although it is looked for often. */
  private static final double PLAIN_SCORE = 2.6;

  /** With more samples than this, one outlier no longer hides a gain from the means. */
  private static final int FEW = 64;

  /** The pairs of both come first. */
  StartComparison followedBy(StartComparison later) {
    return new StartComparison(
        join(challenger, pairs, later.challenger, later.pairs),
        join(start, pairs, later.start, later.pairs),
        pairs + later.pairs,
        paired || later.paired);
  }

  /** The start's mean cost minus the challenger's. */
  double gain() {
    return isPaired()
        ? Moments.of(differences()).mean()
        : moments(start).mean() - moments(challenger).mean();
  }

  /** The deviation of the difference of one sample each. */
  double deviation() {
    return Math.sqrt(
        isPaired()
            ? Moments.of(differences()).variance()
            : moments(start).variance() + moments(challenger).variance());
  }

  double standardError() {
    return isPaired()
        ? Moments.of(differences()).standardError()
        : StrictMath.hypot(moments(start).standardError(), moments(challenger).standardError());
  }

  /** The deviation of one sample of the challenger. */
  double noise() {
    return Math.sqrt(moments(challenger).variance());
  }

  /**
   * The verdict. If the start were the best point, no sample from elsewhere would tend to be below
   * its own, so the search's last values may support a challenger that has few.
   *
   * @param nearChallenger costs of points near the challenger
   * @param earlierStart more costs of the start
   */
  boolean favoursChallenger(double[] nearChallenger, double[] earlierStart) {
    if (finite(start).length == 0 || finite(challenger).length == 0) {
      return finite(start).length == 0;
    }
    if (failsMore(start, challenger) || failsMore(challenger, start)) {
      return failsMore(start, challenger);
    }
    if (!(standardError() > 0)) {
      return gain() > 0;
    }
    if (gain() > 0 && isNotInferior()) {
      return true;
    }
    if (start.length >= FEW || gain() < -standardError() / 2) {
      return false;
    }
    double direct =
        isPaired()
            ? RankScores.signed(differences())
            : RankScores.sum(finite(start), finite(challenger));
    double[] starts = finite(join(start, 0, earlierStart, 0));
    double[] others = finite(join(challenger, 0, nearChallenger, 0));
    return direct > rankLimit(start.length, challenger.length)
        || (direct > 0 && RankScores.sum(starts, others) > rankLimit(starts.length, others.length));
  }

  /** Whether the challenger has won already. */
  boolean isPlain() {
    if (failsMore(start, challenger) || failsMore(challenger, start)) {
      return start.length >= 4 && failsMore(start, challenger);
    }
    double error = standardError();
    // Student's quantile is wider by about (1 + z²)/(4ν).
    double score = PLAIN_SCORE * (1 + 3.0 / pairs);
    return gain() > error && gain() + MARGIN * smallerDeviation() > score * error;
  }

  /** Whether the first fails markedly more often, so that its mean is one of survivors. */
  static boolean failsMore(double[] one, double[] other) {
    return Ranking.beats(failuresOnly(other), failuresOnly(one));
  }

  /** The margin moves the score of a rank test by about as much as that of the means. */
  private static double rankLimit(double count, double otherCount) {
    return Math.max(1, RANK_SCORE - MARGIN * Math.sqrt(count * otherCount / (count + otherCount)));
  }

  private double smallerDeviation() {
    return Math.sqrt(Math.min(moments(start).variance(), moments(challenger).variance()));
  }

  private boolean isNotInferior() {
    Moments one = moments(start);
    Moments two = moments(challenger);

    double a = one.variance() / (double) one.count();
    double share = a / (a + two.variance() / (double) two.count());
    double freedom =
        isPaired()
            ? differences().length - 1
            : 1
                / (share * share / (double) (one.count() - 1)
                    + (1 - share) * (1 - share) / (double) (two.count() - 1));
    double score = (gain() + MARGIN * smallerDeviation()) / standardError();
    return Double.isFinite(score)
        && freedom > 0
        && new TDistribution(null, freedom).cumulativeProbability(-score) < ERROR_RATE;
  }

  private boolean isPaired() {
    return paired && differences().length >= 2;
  }

  private double[] differences() {
    return finite(IntStream.range(0, pairs).mapToDouble(i -> start[i] - challenger[i]).toArray());
  }

  private static Summary failuresOnly(double[] costs) {
    int successes = finite(costs).length;
    return new Summary(
        successes == 0 ? Moments.EMPTY : new Moments(successes, 0, 0),
        costs.length - successes,
        Moments.EMPTY);
  }

  private static Moments moments(double[] costs) {
    return Moments.of(finite(costs));
  }

  private static double[] finite(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).toArray();
  }

  private static double[] join(double[] one, int onePairs, double[] two, int twoPairs) {
    return DoubleStream.concat(
            DoubleStream.concat(Arrays.stream(one, 0, onePairs), Arrays.stream(two, 0, twoPairs)),
            DoubleStream.concat(
                Arrays.stream(one, onePairs, one.length), Arrays.stream(two, twoPairs, two.length)))
        .toArray();
  }
}
