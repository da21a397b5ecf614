package dev.sluice.optimizer.selection;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Ranking;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.ValueRange;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Finds the lowest mean among K points. It is driven like a solver: {@link #begin}, then ask and
 * tell until it {@link #isOver}. It has one batch open at most.
 *
 * <p>In each round all remaining points get the same number of samples, paired with the leader's. A
 * point is dropped when the {@link Boundaries} rule it out, or when it is last and the {@link
 * RejectionSchedule} cannot afford it. Points are named by their index. With limits on outputs, a
 * point that is feasible with good confidence comes before all that are not.
 */
public final class Selection implements Persistent {
  private static final double ROUND_GROWTH = 0.3;

  /** The standard errors that show a limit to hold, or the favourite to break one. */
  private static final double CONFIDENT_SCORE = 2;

  private static final long LARGEST_ROUND = 1 << 17;

  /** By how many standard errors a rival must lead the favourite to take its place. */
  private static final double OVERTURNING_LEAD = 1.5;

  /** A rival that trails by so many standard errors, after a quarter of the race, is given up. */
  private static final double FUTILE_LAG = 0.5;

  /**
   * What a selection is after.
   *
   * @param errorRate the chance that the best point is ruled out
   * @param tolerance the difference that does not matter, or 0
   * @param favoursFirst whether point 0 has other evidence for it, so that it wins unless a rival
   *     is clearly ahead
   */
  public record Rules(double errorRate, double tolerance, boolean favoursFirst) {
    public static final Rules EVEN = new Rules(0.05, 0, false);
    public static final Rules FAVOURING_FIRST = new Rules(0.05, 0, true);
  }

  private final Rules rules;
  private final boolean limited;
  private final int parallelism;
  private final ValueRange range;
  private final Tallies tallies;
  private double[][] points = {};

  /** Both best first. */
  private final List<Integer> remaining = new ArrayList<>();

  private final List<Integer> dropped = new ArrayList<>();

  /** Each point minus the leader, as of the point's last round. */
  private final List<Difference> behind = new ArrayList<>();

  /** That leader. */
  private final List<Integer> leaders = new ArrayList<>();

  private final SortedSet<Integer> ruledOut = new TreeSet<>();
  private long left;
  private long samplesEach;
  private boolean waiting;
  private boolean droppedUnsettled;

  /** Reads the problem's parallelism, common seeds, range and criteria. */
  public Selection(Problem problem, Rules rules) {
    this.rules = rules;
    limited = problem.criteria().limits() > 0 && problem.criteria().objectives() == 1;
    parallelism = problem.parallelism();
    range = problem.range();
    tallies = new Tallies(problem.commonSeeds());
  }

  /** Forgets any earlier race, and begins one that takes at most {@code budget} samples. */
  public void begin(List<double[]> entrants, long budget) {
    points = entrants.toArray(double[][]::new);
    tallies.reset(points.length);
    remaining.clear();
    dropped.clear();
    behind.clear();
    leaders.clear();
    ruledOut.clear();
    for (int point = 0; point < points.length; point++) {
      remaining.add(point);
      leaders.add(0);
      behind.add(new Difference(Double.NaN, Double.NaN, 0, 0));
    }
    left = budget;
    samplesEach = 0;
    waiting = false;
    droppedUnsettled = false;
    keepBest((int) Math.max(1, Math.min(points.length, budget)));
  }

  /** Lowers what the rounds that have not been asked for may take. */
  public void limit(long samples) {
    left = Math.min(left, samples);
  }

  /** Sets what those rounds may take, for a budget that has grown. Dropped points stay out. */
  public void allow(long samples) {
    left = samples;
  }

  /** The next round, or nothing while one is open, when it is over, or if too little is left. */
  public Optional<Batch> ask(long evaluationsLeft) {
    int count = remaining.size();
    if (waiting || isOver() || evaluationsLeft < count) {
      return Optional.empty();
    }
    long planned =
        Math.round(RejectionSchedule.samplesAtNextDrop(count, samplesEach, left)) - samplesEach;
    long growth = Math.max(samplesEach == 0 ? 2 : 1, (long) (ROUND_GROWTH * (double) samplesEach));
    long busy = ((long) parallelism + count - 1) / count;
    long affordable = Math.min(Math.min(left, evaluationsLeft), Math.max(count, LARGEST_ROUND));
    // Idle workers are a reason to pass the planned drop, but not to spend all in one round.
    long replicates =
        Math.max(Math.min(growth, planned), Math.min(busy, Math.max(planned, left / count / 4)));
    replicates = Math.max(1, Math.min(replicates, affordable / count));
    waiting = true;
    left -= replicates * count;
    return Optional.of(
        Batch.comparing(remaining.stream().map(it -> points[it]).toList(), replicates));
  }

  public void tell(Batch batch, List<Summary> summaries) {
    waiting = false;
    samplesEach += batch.probes().get(0).replicates();
    for (int probe = 0; probe < summaries.size(); probe++) {
      tallies.add(remaining.get(probe), remaining.get(0), summaries.get(probe));
    }
    sortRemaining();
    int leader = winner();
    List<Integer> losers = new ArrayList<>();
    for (int point : remaining) {
      behind.set(point, tallies.between(point, leader));
      leaders.set(point, leader);
      if (point != leader
          && (limited ? loses(point, leader, limitScores()) : isRuledOut(point, leader))) {
        ruledOut.add(point);
        losers.add(point);
      } else if (point != leader && !limited && isFutile(point, leader)) {
        losers.add(point);
        droppedUnsettled = true;
      }
    }
    remaining.removeAll(new HashSet<>(losers));
    dropped.addAll(0, losers);
    keepBest(RejectionSchedule.affordablePoints(remaining.size(), samplesEach, left));
  }

  /** Whether one point is left, or the budget cannot pay another round. */
  public boolean isOver() {
    return !waiting && (remaining.size() < 2 || left < remaining.size());
  }

  /** Whether every other point was ruled out at the error rate, and none for lack of budget. */
  public boolean isSettled() {
    return remaining.size() == 1 && !droppedUnsettled;
  }

  /** The best point so far. */
  public int winner() {
    return remaining.get(0);
  }

  /** All points, best first: those that lasted longer come before the others. */
  public List<Integer> ranking() {
    List<Integer> ranking = new ArrayList<>(remaining);
    ranking.addAll(dropped);
    return ranking;
  }

  /** The points in the order of the open round's probes. */
  public List<Integer> remaining() {
    return List.copyOf(remaining);
  }

  public int size() {
    return points.length;
  }

  public double[] point(int point) {
    return points[point];
  }

  public Summary summary(int point) {
    return tallies.total(point);
  }

  /** Whether the point was dropped at the error rate, and not for lack of budget. */
  public boolean wasRuledOut(int point) {
    return ruledOut.contains(point);
  }

  /**
   * The point minus the winner. Under common seeds only the same rounds compare, so this goes by
   * way of the points that led when it was dropped, and when they were.
   */
  public Difference behindWinner(int point) {
    if (!tallies.isPaired()) {
      return tallies.between(point, winner());
    }
    Difference own = behind(point);
    int leader = leaders.get(point);
    if (leader == winner() || leader == point) {
      return own;
    }
    Difference rest = behindWinner(leader);
    return new Difference(
        own.mean() + rest.mean(),
        own.variance() + rest.variance() * own.samples() / rest.samples(),
        own.samples(),
        Math.min(own.freedom(), rest.freedom()));
  }

  /** The point minus whichever led in its last round. */
  public Difference behind(int point) {
    return behind.get(point);
  }

  /** The best point could be ruled out by any other, so they share the error rate. */
  public Boundaries boundaries() {
    return new Boundaries(rules.errorRate() / Math.max(1, points.length - 1), range);
  }

  @Override
  public void persist(Archive archive) {
    points = archive.matrix(points);
    tallies.persist(archive);
    archive.each(remaining, () -> 0, it -> archive.whole(it.intValue()));
    archive.each(dropped, () -> 0, it -> archive.whole(it.intValue()));
    archive.each(
        behind,
        () -> new Difference(0, 0, 0, 0),
        it ->
            new Difference(
                archive.number(it.mean()),
                archive.number(it.variance()),
                archive.number(it.samples()),
                archive.number(it.freedom())));
    archive.each(leaders, () -> 0, it -> archive.whole(it.intValue()));
    archive.each(ruledOut, () -> 0, it -> archive.whole(it.intValue()));
    left = archive.whole(left);
    samplesEach = archive.whole(samplesEach);
    waiting = archive.flag(waiting);
    droppedUnsettled = archive.flag(droppedUnsettled);
  }

  /** Ties go to the lower index. The favourite comes after only those that clearly lead it. */
  private void sortRemaining() {
    int[] byIndex = remaining.stream().mapToInt(it -> it).sorted().toArray();
    int[] order = Ranking.bestFirst(Arrays.stream(byIndex).mapToObj(this::summary).toList());
    remaining.clear();
    IntStream.of(order).forEach(rank -> remaining.add(byIndex[rank]));
    if (rules.favoursFirst() && byIndex[0] == 0) {
      List<Integer> ahead = remaining.subList(0, remaining.indexOf(0));
      List<Integer> close = ahead.stream().filter(it -> !overturnsFavourite(it)).toList();
      ahead.removeAll(close);
      remaining.addAll(remaining.indexOf(0) + 1, close);
    }
    if (limited) {
      LimitScores scores = limitScores();
      remaining.sort(
          Comparator.<Integer>comparingInt(it -> feasibilityRank(it, scores))
              .thenComparingDouble(
                  it -> feasibilityRank(it, scores) == 2 ? scores.violation(summary(it)) : 0));
    }
  }

  /** 0 if feasible with good confidence, 1 if only its means are, and 2 otherwise. */
  private int feasibilityRank(int point, LimitScores scores) {
    double score = scores.worst(summary(point));
    boolean favourite = rules.favoursFirst() && point == 0;
    return score <= (favourite ? CONFIDENT_SCORE : -CONFIDENT_SCORE) ? 0 : score <= 0 ? 1 : 2;
  }

  private LimitScores limitScores() {
    return new LimitScores(remaining.stream().map(this::summary).toList());
  }

  /** A plainly infeasible point goes. Otherwise only a feasible leader can rule out on cost. */
  private boolean loses(int point, int leader, LimitScores scores) {
    double plain = Math.sqrt(-2 * StrictMath.log(boundaries().errorRate()));
    double leaders = scores.worst(summary(leader));
    return (scores.worst(summary(point)) > plain && leaders <= 0)
        || (leaders < -plain && isRuledOut(point, leader));
  }

  private boolean overturnsFavourite(int rival) {
    Difference lead = tallies.between(0, rival);
    // It is ranked higher, so without a better mean it must fail markedly less.
    if (!(lead.mean() > 0)) {
      return true;
    }
    // Few degrees of freedom widen Student's quantile by about (1 + z²)/(4ν).
    return lead.mean() > OVERTURNING_LEAD * (1 + 1 / lead.freedom()) * lead.standardError();
  }

  private boolean isRuledOut(int point, int leader) {
    return boundaries().failsMore(summary(point), summary(leader))
        || boundaries().rulesOut(behind(point), rules.tolerance());
  }

  private boolean isFutile(int point, int leader) {
    double progress = (double) samplesEach / (double) (samplesEach + left / remaining.size());
    double lag = FUTILE_LAG + OVERTURNING_LEAD * Math.max(0, 1 - 4 * progress);
    return rules.favoursFirst()
        && leader == 0
        && behind(point).mean() >= lag * behind(point).standardError();
  }

  private void keepBest(int count) {
    if (count < remaining.size()) {
      List<Integer> last = remaining.subList(count, remaining.size());
      dropped.addAll(0, last);
      last.clear();
      droppedUnsettled = true;
    }
  }
}
