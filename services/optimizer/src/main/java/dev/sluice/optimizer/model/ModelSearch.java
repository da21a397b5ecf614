package dev.sluice.optimizer.model;

import static dev.sluice.optimizer.mirrored.SearchConstants.INNER_RING;
import static dev.sluice.optimizer.mirrored.SearchConstants.SHRINKAGE;
import static dev.sluice.optimizer.mirrored.SearchConstants.STAGE_SHARE;
import static dev.sluice.optimizer.mirrored.SearchConstants.TRUSTED_SKILL;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Observation;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverException;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.mirrored.Directions;
import dev.sluice.optimizer.mirrored.Ellipsoid;
import dev.sluice.optimizer.mirrored.PairBatch;
import dev.sluice.optimizer.mirrored.RecentPairs;
import dev.sluice.optimizer.mirrored.RunAhead;
import dev.sluice.optimizer.mirrored.RunningEstimate;
import dev.sluice.optimizer.state.Archive;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Newton steps on a polynomial that is fitted to mirrored pairs. Where the model holds, the regret
 * falls as 1 / samples, and the target is the mean however skewed the noise is.
 */
public final class ModelSearch implements Solver {
  /**
   * Points get one more replicate after each so many samples, so the fit's rows cover most of them.
   */
  private static final long SAMPLES_PER_REPLICATE = 1500;

  private static final int PAIR_POINTS = 4;

  private final Problem problem;
  private final Box box;
  private final Ellipsoid ellipsoid;
  private final Directions directions;
  private final RecentPairs window = new RecentPairs();
  private final List<PairBatch> stage = new ArrayList<>();
  private final RunningEstimate estimate = new RunningEstimate();
  private Polynomial lastModel = Polynomial.NONE;
  private double[] answer;
  private long earlierSamples;
  private long told;
  private int openBatches;
  private long openSamples;
  private double stageEnd;
  private boolean budgetSpent;
  private boolean usesEarlier = true;
  private double skill = Double.NaN;
  private double roughness;
  private double noiseVariance;
  private double failureShare;
  private double placeError = 1;

  /** A search from the box's start. */
  public ModelSearch(Problem problem) {
    this(problem, new Ellipsoid(problem.box().start(), 1), List.of(), 0);
  }

  /** A search that goes on from another's ellipsoid and pairs. */
  public ModelSearch(Problem problem, Ellipsoid from, List<PairBatch> pairs, long earlierSamples) {
    if (!from.isCorrelated()) {
      throw new SolverException(
          "model takes "
              + Ellipsoid.MOST_CORRELATED_AXES
              + " parameters at most; use ranks or auto");
    }
    this.problem = problem;
    this.earlierSamples = earlierSamples;
    box = problem.box();
    ellipsoid = from.copy();
    directions = new Directions(box.dimension(), problem.seed());
    answer = box.clip(from.centre());
    window.addAll(pairs);
    stageEnd = shortestStage();
    fitIntoBox();
  }

  /** How well a model of the older pairs predicts the newest quarter, from −1 to 1. */
  public static double skillOn(List<PairBatch> pairs, Ellipsoid ellipsoid, boolean commonSeeds) {
    int split = pairs.size() - Math.max(1, pairs.size() / 4);
    return LocalFit.of(pairs.subList(0, split), List.of(), ellipsoid, commonSeeds)
        .map(fit -> fit.polynomial().skill(pairs.subList(split, pairs.size())))
        .orElse(-1.0);
  }

  /**
   * The share of the variation in its last few stages that it predicted beforehand. NaN at first.
   */
  public double skill() {
    return skill;
  }

  /**
   * The variance of its residuals near the centre over that of the noise, or NaN while that is
   * unknown.
   */
  public double roughness() {
    return roughness;
  }

  /** The share of its last stage's points that failed. */
  public double failureShare() {
    return failureShare;
  }

  /** The variance of one sample near the centre, rare huge values included. */
  public double noiseVariance() {
    return noiseVariance;
  }

  public Ellipsoid ellipsoid() {
    return ellipsoid.copy();
  }

  /** The ellipsoid, narrowed to where the lowest point may be. */
  public Ellipsoid confidenceRegion() {
    Ellipsoid region = ellipsoid.copy();
    region.scale(Math.min(1, placeError));
    return region;
  }

  /** Takes pairs that another search asked for. */
  public void observe(List<PairBatch> pairs) {
    window.addAll(pairs);
  }

  @Override
  public Optional<Batch> ask(long evaluationsLeft) {
    if (evaluationsLeft < PAIR_POINTS
        || openSamples >= RunAhead.samples(problem.parallelism(), earlierSamples + told)) {
      return Optional.empty();
    }
    List<double[]> points = new ArrayList<>();
    for (double ring : new double[] {1, INNER_RING}) {
      double[] z = directions.next();
      double[] offset =
          ellipsoid.offset(Vectors.scaled(ring / Math.sqrt(Vectors.meanSquare(z)), z));
      points.add(box.clip(Vectors.plus(ellipsoid.centre(), 1, offset)));
      points.add(box.clip(Vectors.plus(ellipsoid.centre(), -1, offset)));
    }
    if (evaluationsLeft > PAIR_POINTS && estimate.isDue(PAIR_POINTS)) {
      points.add(answer);
    }
    Batch batch = Batch.comparing(points, Math.min(replicates(), evaluationsLeft / points.size()));
    openBatches++;
    openSamples += batch.samples();
    budgetSpent = evaluationsLeft - batch.samples() < PAIR_POINTS;
    return Optional.of(batch);
  }

  @Override
  public void tell(Batch batch, List<Summary> summaries) {
    openBatches--;
    openSamples -= batch.samples();
    told += batch.samples();
    stage.addAll(PairBatch.of(batch, summaries, box));
    if (summaries.size() > PAIR_POINTS) {
      estimate.add(summaries.get(PAIR_POINTS).mean());
    }
    if ((double) told >= stageEnd || (budgetSpent && openBatches == 0)) {
      endStage();
    }
  }

  private void endStage() {
    if (!lastModel.isNone()) {
      double latest = lastModel.skill(stage);
      skill = ((Double.isNaN(skill) ? TRUSTED_SKILL : skill) + latest) / 2;
    }
    failureShare = PairBatch.failureShare(stage);
    window.addAll(stage);
    Optional<LocalFit> fit = fit();
    stage.clear();
    stageEnd =
        (double) told
            + Math.max(
                shortestStage(),
                STAGE_SHARE
                    * Math.min((double) told, fit.map(LocalFit::samples).orElse((double) told)));
    fit.ifPresent(this::step);
  }

  /**
   * With the earlier evaluations, for as long as they do not spoil the prediction of the new stage.
   */
  private Optional<LocalFit> fit() {
    List<PairBatch> pairs = window.all();
    if (usesEarlier && !problem.earlier().isEmpty() && pairs.size() > stage.size()) {
      List<PairBatch> older = pairs.subList(0, pairs.size() - stage.size());
      usesEarlier = 1 - skillWith(problem.earlier(), older) < 2 * (1 - skillWith(List.of(), older));
    }
    return LocalFit.of(
        pairs, usesEarlier ? problem.earlier() : List.of(), ellipsoid, problem.commonSeeds());
  }

  private double skillWith(List<Observation> earlier, List<PairBatch> older) {
    return LocalFit.of(older, earlier, ellipsoid, problem.commonSeeds())
        .map(fit -> fit.polynomial().skill(stage))
        .orElse(0.0);
  }

  private void step(LocalFit fit) {
    lastModel = fit.polynomial();
    Paraboloid bowl = new Paraboloid(fit);
    double[] lowest = bowl.lowest(ellipsoid, box);
    answer = shrunk(lowest, SHRINKAGE * bowl.expectedRegret() / bowl.rise(lowest, box.start()));
    placeError = bowl.placeError();
    noiseVariance = fit.slopeNoise().at(0, 0, 1);

    double noise = estimate.typicalVariance();
    // Rare huge values bend the fit away from the typical ones, which is no sign of detail.
    boolean heavyTailed = noiseVariance > 4 * fit.plainVariance();
    roughness =
        noise > 0 && !heavyTailed
            ? fit.plainVariance() / (double) replicates() / noise
            : Double.NaN;

    bowl.reshape(ellipsoid);
    ellipsoid.moveTo(lowest);
    ellipsoid.scale(RadiusRule.factor(fit, bowl, skill, replicates()));
    fitIntoBox();
  }

  /**
   * Moves a point this share of the way to the start, except along the axes where a bound holds it.
   */
  private double[] shrunk(double[] x, double share) {
    double[] shrunk = x.clone();
    for (int i = 0; i < x.length; i++) {
      Axis axis = box.axis(i);
      boolean held = share < 0.5 && (x[i] == axis.lower() || x[i] == axis.upper());
      shrunk[i] += held ? 0 : (share < 1 ? share : 1) * (axis.start() - x[i]);
    }
    return box.clip(shrunk);
  }

  /** The outer ring must reach the next integers, and mostly stay inside. */
  private void fitIntoBox() {
    ellipsoid.fitInto(box, 0.8, 0.35);
  }

  private double shortestStage() {
    return Math.max(2 * (box.dimension() + 4), (double) openSamples / 2);
  }

  private long replicates() {
    return 1 + told / SAMPLES_PER_REPLICATE;
  }

  @Override
  public double[] recommendation() {
    return answer.clone();
  }

  @Override
  public List<String> notes() {
    return usesEarlier
        ? List.of()
        : List.of(
            "The earlier evaluations contradicted the new ones, so the model set them aside.");
  }

  @Override
  public Insight insight() {
    return estimate.insight(ellipsoid.size(), replicates());
  }

  @Override
  public void persist(Archive archive) {
    ellipsoid.persist(archive);
    directions.persist(archive);
    window.persist(archive);
    estimate.persist(archive);
    archive.each(stage, () -> PairBatch.BLANK, pairs -> pairs.persisted(archive));
    lastModel = lastModel.persisted(archive);
    answer = archive.vector(answer);
    earlierSamples = archive.whole(earlierSamples);
    told = archive.whole(told);
    openBatches = archive.whole(openBatches);
    openSamples = archive.whole(openSamples);
    stageEnd = archive.number(stageEnd);
    budgetSpent = archive.flag(budgetSpent);
    usesEarlier = archive.flag(usesEarlier);
    skill = archive.number(skill);
    failureShare = archive.number(failureShare);
    noiseVariance = archive.number(noiseVariance);
    roughness = archive.number(roughness);
    placeError = archive.number(placeError);
  }
}
