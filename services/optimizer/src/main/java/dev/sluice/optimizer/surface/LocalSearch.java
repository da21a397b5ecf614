package dev.sluice.optimizer.surface;

import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Criteria;
import dev.sluice.optimizer.Observation;
import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One trust region on its way to the best feasible point of one scalarization. */
public final class LocalSearch implements Persistent {
  /**
   * The answer keeps this many standard errors inside each limit. Two would make it feasible, and
   * the rest lets fresh seeds show that.
   */
  private static final double SAFE_MARGIN = 3.5;

  /** Integers seldom lie right at their margin, so a narrower one is as safe on average. */
  private static final double LATTICE_MARGIN = 1;

  /** For a lattice so coarse that the usual margin would cost a whole step. */
  private static final double CLOSE_CALL_MARGIN = 0.25;

  /** That step must cost more than this many standard errors do at the limits' prices. */
  private static final double COSTLY_STEP = 1.5;

  /** A lattice point this far inside every limit needs no more checks. */
  private static final double SURE_MARGIN = 3;

  /** Checks alternate between the answer and a point that may prove feasible and better. */
  private static final double HOPEFUL_MARGIN = -1;

  private static final double[] OTHER_MARGINS = {7, 14, 1.5};
  private static final double SPREADING = 1.5;

  private final Box box;
  private final Criteria criteria;
  private final ModelRegion region;
  private double[] answer;
  private double[] hopeful;
  private double[] lastCentre;
  private double[][] others = {};
  private double[][] rivals = {};
  private boolean atLimit;
  private boolean amongNeighbours;

  /** For each criterion at the answer: its mean, standard error, noise, variation and weight. */
  private double[][] figures = {};

  LocalSearch(Box box, Criteria criteria) {
    this.box = box;
    this.criteria = criteria;
    region = new ModelRegion(box);
    answer = region.centre();
    hopeful = answer;
    lastCentre = answer;
  }

  /** The best point that the models hold feasible with good confidence, or the nearest to that. */
  public double[] answer() {
    return answer.clone();
  }

  /** The best points at wider margins, and at a narrower one. */
  public List<double[]> otherMargins() {
    return Arrays.stream(others).map(double[]::clone).toList();
  }

  /** Whether the methods below have figures to give. */
  public boolean isModelled() {
    return figures.length > 0;
  }

  public Prediction predicted(int criterion) {
    return new Prediction(figures[criterion][0], figures[criterion][1]);
  }

  public double[] costs() {
    return IntStream.range(0, criteria.objectives()).mapToDouble(k -> figures[k][0]).toArray();
  }

  /** The Lagrange multiplier of each limit, for one objective. */
  public double[] prices() {
    return IntStream.range(1, figures.length)
        .mapToDouble(k -> figures[k][4] / figures[0][4])
        .toArray();
  }

  /** About how much a criterion changes within the region. */
  public double variation(int criterion) {
    return figures[criterion][3];
  }

  /** Whether no limit is clearly broken at the answer. */
  public boolean seemsFeasible() {
    return IntStream.range(criteria.objectives(), criteria.count())
        .allMatch(k -> predicted(k).plusErrors(-1) <= 0);
  }

  /** Gives up its own place, and goes on from another's. */
  public void continueFrom(LocalSearch other) {
    region.copy(other.region);
    answer = other.answer;
    hopeful = other.hopeful;
    lastCentre = other.lastCentre;
    others = other.others;
    figures = other.figures;
  }

  /** Whether a limit holds the answer back. */
  boolean isAtLimit() {
    return atLimit;
  }

  /** Whether only the limits' levels at a few points of a lattice are still in doubt. */
  boolean isAtCloseCall() {
    return atLimit && amongNeighbours;
  }

  /** At a close call, the points to compare with the hopeful one. */
  List<double[]> rivals() {
    return List.of(rivals);
  }

  double noise() {
    return figures[0][2];
  }

  ModelRegion region() {
    return region;
  }

  double[] toCheck(boolean hopefully) {
    boolean sure =
        isLattice()
            && isModelled()
            && IntStream.range(criteria.objectives(), criteria.count())
                .allMatch(k -> predicted(k).plusErrors(SURE_MARGIN) < 0);
    return hopefully || sure ? hopeful : answer;
  }

  /** Fits the models anew, and finds the answer. While {@code moving}, the region follows it. */
  void update(SampleStore store, Scalarization aim, boolean moving) {
    LocalModels models = LocalModels.fit(store, region, criteria);
    if (models == null) {
      return;
    }
    boolean limited = criteria.limits() > 0;

    boolean lost = models.isOnBrokenPlateau();
    Subproblem.Solution safe =
        Subproblem.solve(box, models, aim, isLattice() ? LATTICE_MARGIN : SAFE_MARGIN);
    Subproblem.Solution step = limited ? Subproblem.solve(box, models, aim, 0) : safe;
    double[] best =
        limited && region.isCoarseLattice()
            ? closerIfCheaper(models, aim, safe.x(), step.weights())
            : safe.x();
    answer = lost ? region.centre() : models.checkedAndBetter(store, aim, best).orElse(best);
    hopeful = limited ? Subproblem.solve(box, models, aim, HOPEFUL_MARGIN).x() : answer;
    others =
        limited && !moving && criteria.objectives() == 1
            ? Arrays.stream(OTHER_MARGINS)
                .mapToObj(margin -> Subproblem.solve(box, models, aim, margin).x())
                .toArray(double[][]::new)
            : new double[0][];
    atLimit =
        limited
            && ((isLattice() && !Arrays.equals(answer, hopeful))
                || Arrays.stream(safe.weights())
                    .skip(criteria.objectives())
                    .anyMatch(weight -> weight > 0));
    figures = new double[criteria.count()][];
    for (int k = 0; k < figures.length; k++) {
      Prediction at = models.predict(k, answer);
      figures[k] =
          new double[] {
            at.mean(),
            at.error(),
            models.models().get(k).noise(),
            models.scale(k),
            step.weights()[k]
          };
    }
    RegionSizing rule = new RegionSizing(models, step);
    amongNeighbours = rule.isAmongNeighbours();
    rivals =
        isAtCloseCall() && criteria.objectives() == 1
            ? CloseRivals.of(box, models, aim, hopeful, answer)
            : new double[0][];
    if (rule.isContradicted() && region.withdrawFromBounds()) {
      fallBackToCentre();
    } else if (moving && lost) {
      region.scale(axis -> SPREADING);
    } else if (moving) {
      double[] factors = rule.factors(store.isNoisy());
      lastCentre = region.centre();
      region.stepTowards(models.lessViolating(store, step.x()).orElse(step.x()));
      region.scale(axis -> factors[axis]);
    }
  }

  /**
   * The answer failed outright: goes to a point that did not, or looks further if there is none.
   */
  void retreat(List<Observation> succeeded) {
    Optional<double[]> nearest =
        succeeded.stream()
            .map(Observation::x)
            .min(Comparator.comparingDouble(x -> Vectors.meanSquare(region.local(x))));
    region.moveTo(nearest.orElse(lastCentre));
    region.scale(axis -> nearest.isPresent() ? 0.7 : SPREADING);
    fallBackToCentre();
  }

  private double[] closerIfCheaper(
      LocalModels models, Scalarization aim, double[] safe, double[] weights) {
    double[] close = Subproblem.solve(box, models, aim, CLOSE_CALL_MARGIN).x();
    double saving = 0;
    for (int k = 0; k < weights.length; k++) {
      Prediction at = models.predict(k, close);
      saving +=
          weights[k]
              * (k < criteria.objectives()
                  ? models.predict(k, safe).mean() - at.mean()
                  : -COSTLY_STEP * at.error());
    }
    return saving > 0 ? close : safe;
  }

  private void fallBackToCentre() {
    answer = region.centre();
    hopeful = answer;
    others = new double[0][];
    atLimit = false;
  }

  private boolean isLattice() {
    return region.isLattice();
  }

  @Override
  public void persist(Archive archive) {
    region.persist(archive);
    answer = archive.vector(answer);
    hopeful = archive.vector(hopeful);
    lastCentre = archive.vector(lastCentre);
    others = archive.matrix(others);
    atLimit = archive.flag(atLimit);
    amongNeighbours = archive.flag(amongNeighbours);
    rivals = archive.matrix(rivals);
    figures = archive.matrix(figures);
  }
}
