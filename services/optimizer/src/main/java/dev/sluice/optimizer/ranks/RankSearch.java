package dev.sluice.optimizer.ranks;

import static dev.sluice.optimizer.mirrored.SearchConstants.AVERAGE_DECAY;
import static dev.sluice.optimizer.mirrored.SearchConstants.GROWTH_PERIOD;
import static dev.sluice.optimizer.mirrored.SearchConstants.LOST_GENERATIONS;
import static dev.sluice.optimizer.mirrored.SearchConstants.OPENING_SHRINK;
import static dev.sluice.optimizer.mirrored.SearchConstants.OPENING_WINS;
import static dev.sluice.optimizer.mirrored.SearchConstants.OUTSIDE_PENALTY;
import static dev.sluice.optimizer.mirrored.SearchConstants.PLANNED_PERIOD;
import static dev.sluice.optimizer.mirrored.SearchConstants.RANKS_AHEAD;
import static dev.sluice.optimizer.mirrored.SearchConstants.REFLECTION;
import static dev.sluice.optimizer.mirrored.SearchConstants.WORSE_HALF;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.mirrored.Ellipsoid;
import dev.sluice.optimizer.mirrored.RunAhead;
import dev.sluice.optimizer.mirrored.RunningEstimate;
import dev.sluice.optimizer.state.Archive;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * CMA-ES on mirrored pairs, with a population that grows. It uses only the order of the values
 * within a generation, so cliffs, plateaus, failures and huge values do not mislead it.
 */
public final class RankSearch implements Solver {
  /** These bound the memory of a generation, unless the workers need more. */
  private static final int MOST_PAIRS = 500;

  private static final double MOST_NUMBERS = 1e6;

  /** An opening that has found nothing better this near the start ends there. */
  private static final double SMALLEST_OPENING = 1e-6;

  private final Problem problem;
  private final Box box;
  private final int d;
  private final Ellipsoid ellipsoid;
  private final Adaptation adaptation;
  private final Randomness random;
  private final TailAverage average;
  private final RunningEstimate estimate = new RunningEstimate();
  private final Deque<Generation> open = new ArrayDeque<>();
  private double[] origin;
  private long openSamples;
  private long earlierSamples;
  private long told;

  private long wins;
  private long losses;
  private long flatInARow;
  private double[] luckiest;
  private double luckiestSize;
  private double luckiestValue = Double.POSITIVE_INFINITY;

  /** A search from the box's start. */
  public RankSearch(Problem problem) {
    this(problem, new Ellipsoid(problem.box().start(), 1), 0);
  }

  /** A search that goes on where another has spent {@code earlierSamples}. */
  public RankSearch(Problem problem, Ellipsoid from, long earlierSamples) {
    this.problem = problem;
    this.earlierSamples = earlierSamples;
    box = problem.box();
    d = box.dimension();
    ellipsoid = from.copy();
    adaptation = new Adaptation(d);
    random = new Randomness(problem.seed());
    origin = box.clip(from.centre());
    luckiest = origin;
    average = new TailAverage(origin, AVERAGE_DECAY);
  }

  /** The shape that it has learned, about its recommendation. */
  public Ellipsoid ellipsoid() {
    Ellipsoid copy = ellipsoid.copy();
    copy.moveTo(recommendation());
    return copy;
  }

  /** Whether it is still looking for a radius at which it can beat its start. */
  public boolean isOpening() {
    return earlierSamples == 0 && wins < OPENING_WINS;
  }

  @Override
  public Optional<Batch> ask(long evaluationsLeft) {
    // A generation with fewer points than axes takes a short step, so overlapping it does no harm.
    boolean harmless = problem.parallelism() > 1 && open.size() == 1 && openSamples < d;
    if (evaluationsLeft < 5 || (openSamples >= samplesAhead() && !harmless)) {
      return Optional.empty();
    }
    int pairs = (int) Math.min(wantedPairs(evaluationsLeft), (evaluationsLeft - 1) / 2);
    Generation generation = new Generation(random.seed(), new double[2 * pairs], isOpening());
    List<double[]> points = new ArrayList<>();
    for (double[] z : generation.directions(d)) {
      double[] offset = ellipsoid.offset(z);
      for (int side = 1; side >= -1; side -= 2) {
        double[] x = Vectors.plus(ellipsoid.centre(), side, offset);
        double[] inside = box.clip(x);
        generation.penalties()[points.size()] = OUTSIDE_PENALTY / 2 * squaredExcess(x, inside);
        points.add(reflected(x, inside));
      }
    }
    if (isOpening()) {
      points.add(origin);
    } else if (estimate.isDue(points.size())) {
      points.add(recommendation());
    }
    open.add(generation);
    openSamples += points.size();
    return Optional.of(generation.batch(points, problem.commonSeeds()));
  }

  @Override
  public void tell(Batch batch, List<Summary> summaries) {
    Generation generation = open.remove();

    openSamples -= batch.samples();
    told += batch.samples();
    // Adding zero turns -0.0 into 0.0.
    double[] values = summaries.stream().mapToDouble(summary -> summary.mean() + 0.0).toArray();
    for (int i = 0; i < values.length; i++) {
      if (values[i] < luckiestValue) {
        luckiestValue = values[i];
        luckiest = batch.probes().get(i).x();
        luckiestSize = ellipsoid.size();
      }
    }
    double last = values[values.length - 1];
    if (values.length > generation.size() && !generation.opening()) {
      estimate.add(last);
    }
    boolean flat = Arrays.stream(values).allMatch(value -> Double.compare(value, last) == 0);
    flatInARow = flat ? flatInARow + 1 : 0;
    if (flat) {
      leavePlateau(last);
    } else if (!isOpening() || !generation.opening() || beatsOrigin(batch, values)) {
      learn(generation.directions(d), generation.scores(batch, values));
    }
    // A spread of 0.3 spacings tries another integer one time in ten. One of 0.4 widths covers the
    // box.
    ellipsoid.fitInto(box, 0.3, 0.4);
    average.add(
        centreInside(),
        ellipsoid.size(),
        batch.samples(),
        isOpening() && wins == 0 ? batch.samples() : told);
  }

  /**
   * CMA-ES's usual number (Hansen 2016, eq. 48), more as noise comes to matter, and half of what is
   * open.
   */
  private long wantedPairs(long evaluationsLeft) {
    long samples = earlierSamples + told;
    // With many more axes than points, a larger generation costs no speed.
    int axes = Math.min(d, Ellipsoid.MOST_CORRELATED_AXES) + 2;
    double usual = Math.ceil(2 + 1.5 * StrictMath.log(d));
    double forNoise =
        Math.min(
            Math.min(MOST_PAIRS, MOST_NUMBERS / d / 2), (double) samples / (GROWTH_PERIOD * axes));
    double forWorkers = (double) samplesAhead() / 4;
    return (long)
        Math.max(
            Vectors.clamp(
                (double) (samples + evaluationsLeft) / (PLANNED_PERIOD * axes),
                usual,
                losses > 0 || problem.commonSeeds()
                    ? usual
                    : Math.max(usual, Math.min(5 * usual, MOST_NUMBERS / d / 2))),
            Math.max(forNoise, forWorkers));
  }

  /**
   * Judges a generation of the opening, whose last value is the origin's, and says whether to learn
   * from it.
   */
  private boolean beatsOrigin(Batch batch, double[] values) {
    int size = values.length - 1;
    if (!Arrays.equals(batch.probes().get(size).x(), origin)) {
      return false;
    }
    long worse =
        Arrays.stream(values).filter(value -> Double.compare(value, values[size]) > 0).count();
    long tied =
        Arrays.stream(values).filter(value -> Double.compare(value, values[size]) == 0).count();
    if (worse == 0 && 2 * tied > size) {
      // The origin lies on a plateau or fails, so the first point that is better takes its place.
      origin =
          batch
              .probes()
              .get(
                  IntStream.range(0, size)
                      .boxed()
                      .min(Comparator.comparingDouble(i -> values[i]))
                      .orElseThrow())
              .x();
    } else if (worse == size && ellipsoid.size() > SMALLEST_OPENING) {
      // One loss may be the start's luck. Each further one makes it likelier that the radius is far
      // too large.
      if (++losses == 1) {
        return true;
      }
      ellipsoid.scale(
          StrictMath.pow(OPENING_SHRINK, (double) Math.min(3, losses - 1) / (1 + open.size())));
    } else {
      wins++;
      losses = 0;
      return true;
    }
    wins = 0;
    ellipsoid.moveTo(origin);
    return false;
  }

  /** A stale generation costs more than a model's stale pair, so fewer samples are kept open. */
  private long samplesAhead() {
    return RunAhead.samples(
        problem.parallelism(), (long) (RANKS_AHEAD * (double) (earlierSamples + told)));
  }

  /**
   * Looks further out, or goes back to the best point seen. One generation of ties may be its
   * seed's doing.
   */
  private void leavePlateau(double level) {
    if (flatInARow >= LOST_GENERATIONS
        && Double.compare(luckiestValue, level) < 0
        && Double.isFinite(luckiestValue)) {
      origin = luckiest;
      wins = 0;
      flatInARow = 0;
      ellipsoid.moveTo(origin);
      ellipsoid.scale(OPENING_SHRINK * luckiestSize / ellipsoid.size());
    } else if (flatInARow > 1) {
      ellipsoid.scale(1 / OPENING_SHRINK);
    }
  }

  private void learn(double[][] directions, double[] scores) {
    double[] good = RankWeights.ofBetterHalf(scores);
    double[] bad = RankWeights.ofWorseHalf(scores);
    double away = scores.length < d ? WORSE_HALF : 0;
    double[] merits = new double[directions.length];
    double[] step = new double[d];
    double squares = 0;
    for (int k = 0; k < directions.length; k++) {
      double net = good[2 * k] - good[2 * k + 1] - away * (bad[2 * k] - bad[2 * k + 1]);
      Vectors.addScaled(step, net, directions[k], 0);
      squares += net * net;
      merits[k] = good[2 * k] + good[2 * k + 1] - bad[2 * k] - bad[2 * k + 1];
    }

    double[] moved = Vectors.plus(ellipsoid.centre(), 1, ellipsoid.offset(step));
    double[] inside = box.clip(moved);
    for (int i = 0; i < d; i++) {
      double spread = ellipsoid.spread(i);
      moved[i] = Vectors.clamp(moved[i], inside[i] - spread, inside[i] + spread);
    }
    ellipsoid.moveTo(moved);

    adaptation.update(
        ellipsoid,
        squares > 0 ? Vectors.scaled(1 / Math.sqrt(squares), step) : step,
        directions,
        merits);
  }

  /**
   * Clipping alone would leave all that lies outside flat, and on the bound, where models often
   * break.
   */
  private double[] reflected(double[] x, double[] inside) {
    return Arrays.equals(x, inside)
        ? x
        : box.clip(Vectors.plus(inside, REFLECTION, Vectors.plus(inside, -1, x)));
  }

  private double[] centreInside() {
    return reflected(ellipsoid.centre(), box.clip(ellipsoid.centre()));
  }

  /** The mean square of how far a point lies outside, in spreads. */
  private double squaredExcess(double[] x, double[] inside) {
    double squares = 0;
    for (int i = 0; i < d; i++) {
      if (x[i] != inside[i]) {
        double spreads = (x[i] - inside[i]) / ellipsoid.spread(i);
        squares += spreads * spreads;
      }
    }
    return squares / d;
  }

  @Override
  public double[] recommendation() {
    return box.clip(average.mean());
  }

  @Override
  public List<double[]> alternatives() {
    return List.of(box.clip(ellipsoid.centre()), luckiest);
  }

  @Override
  public Insight insight() {
    return estimate.insight(ellipsoid.size(), 1);
  }

  @Override
  public void persist(Archive archive) {
    ellipsoid.persist(archive);
    adaptation.persist(archive);
    random.persist(archive);
    average.persist(archive);
    estimate.persist(archive);
    archive.each(open, () -> Generation.BLANK, generation -> generation.persisted(archive));
    origin = archive.vector(origin);
    openSamples = archive.whole(openSamples);
    earlierSamples = archive.whole(earlierSamples);
    told = archive.whole(told);

    wins = archive.whole(wins);
    losses = archive.whole(losses);
    flatInARow = archive.whole(flatInARow);
    luckiestSize = archive.number(luckiestSize);
    luckiest = archive.vector(luckiest);
    luckiestValue = archive.number(luckiestValue);
  }
}
