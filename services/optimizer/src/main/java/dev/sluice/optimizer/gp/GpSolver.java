package dev.sluice.optimizer.gp;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.state.Archive;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Bayesian optimization in a trust region. docs/gp.md has the formulas. */
final class GpSolver implements Solver {
  private final Problem problem;
  private final Geometry geometry;

  private final SampleHistory history;
  private final Earlier earlier;
  private final Models models;
  private final Proposer proposer;
  private double[] answer;
  private Forecast estimate = Forecast.UNKNOWN;
  private double radius = Tuning.FIRST_RADIUS;
  private long askedSamples;

  private long replicates = 1;
  private long sinceMove;

  private boolean exhausted;

  GpSolver(Problem problem) {
    this.problem = problem;
    geometry = new Geometry(problem.box());

    history = new SampleHistory(geometry);
    proposer = new Proposer(new Design(geometry), history);
    earlier = new Earlier(geometry, problem.earlier());
    models = new Models(geometry, problem.criteria().limits());
    answer = geometry.snap(problem.box().start());
  }

  @Override
  public Optional<Batch> ask(long evaluationsLeft) {
    int width = Math.min(problem.parallelism(), Tuning.MOST_PENDING);
    if (evaluationsLeft < 1 || converged() || proposer.pendingCount() >= width) {
      return Optional.empty();
    }
    long each = replicates(evaluationsLeft, width);
    // Two half batches are open at a time, so that one slow sample does not idle every worker.
    long size = Math.max((width + 1) / 2, problem.commonSeeds() ? Tuning.SEED_BATCH : 1);
    proposer.plan(evaluationsLeft);
    List<double[]> points = propose(Math.min(size, evaluationsLeft / each), each);
    if (points.isEmpty()) {
      return Optional.empty();
    }
    replicates = each;
    askedSamples += points.size() * each;
    return Optional.of(Batch.comparing(points, each));
  }

  @Override
  public void tell(Batch batch, List<Summary> summaries) {
    long first = proposer.told();
    for (Summary summary : summaries) {
      long index = proposer.told();
      SampledPoint point =
          new SampledPoint(proposer.takeOldest(), summary, problem.commonSeeds() ? first : index);
      if (!proposer.isDesigned(index)) {
        resize(point);
      }
      earlier.check(point);
      history.add(point, answer);
    }
    if (history.successes().isEmpty()) {
      return;
    }
    double[] last = answer;
    reconsider(summaries.size());
    sinceMove =
        Arrays.equals(last, answer) || radius == Tuning.LARGEST_RADIUS
            ? sinceMove + summaries.size()
            : 0;
    exhausted = history.isNoiseFree() && !proposer.hasMore(random());
  }

  @Override
  public double[] recommendation() {
    return answer.clone();
  }

  @Override
  public List<double[]> alternatives() {
    Surrogate model = history.isNoiseFree() ? null : surrogate(0);
    return model == null ? List.of() : recommender(model).alternatives(answer, nearSuccesses());
  }

  @Override
  public List<String> notes() {
    return earlier.notes();
  }

  @Override
  public Insight insight() {
    return new Insight(
        estimate.mean(),
        estimate.error(),
        estimate.noise(),
        radius / Tuning.FIRST_RADIUS,
        replicates);
  }

  @Override
  public boolean converged() {
    return history.isNoiseFree() && (exhausted || sinceMove > 50 + 10L * problem.dimension());
  }

  @Override
  public void persist(Archive archive) {
    history.persist(archive);
    earlier.persist(archive);
    models.persist(archive);
    proposer.persist(archive);
    answer = archive.vector(answer);
    estimate = estimate.persisted(archive);
    radius = archive.number(radius);
    askedSamples = archive.whole(askedSamples);

    replicates = archive.whole(replicates);
    sinceMove = archive.whole(sinceMove);

    exhausted = archive.flag(exhausted);
  }

  /** Replicates grow with what is spent, so that a large budget needs few more points. */
  private long replicates(long left, int width) {
    if (history.isNoiseFree()) {
      return 1;
    }
    long period = left > UNLIMITED / 2 ? 150 : Math.max(15, 45_000 / (askedSamples + left));
    long busy = Math.min(problem.parallelism() / width, left / (4L * width));
    return Math.min(left, Math.max(busy, 1 + askedSamples / period));
  }

  private List<double[]> propose(long size, long each) {
    Surrogate model =
        proposer.isDesigned(proposer.asked()) || proposer.told() < 3 ? null : surrogate(0);
    if (model == null) {
      Posterior guide = earlier.model();
      return guide == null
          ? proposer.explore(size, problem.box().start(), HeldAxes.WHOLE, random())
          : proposer.explore(size, earlier.best(guide), guide.data.slice, random());
    }
    Optional<double[]> due =
        history.toRepeat().or(this::unconfirmedDip).or(() -> probe(model, size));
    return proposer.improve(size, each, model, region(), due, random());
  }

  /**
   * A random step from the answer. A model that trusts the earlier optimum would never look beside
   * it, and so never see that an added parameter has moved it.
   */
  private Optional<double[]> probe(Surrogate model, long size) {
    if (model.value().data.addedAxes().length == 0
        || Math.floorMod(-proposer.asked(), Tuning.PROBE_PERIOD) >= size) {
      return Optional.empty();
    }
    double[] step = random().gaussians(answer.length);
    return Optional.of(region().snap(Vectors.plus(answer, Tuning.PROBE_STEP, step)))
        .filter(x -> !history.contains(x));
  }

  private Optional<double[]> unconfirmedDip() {
    return history
        .farBelow(estimate)
        .filter(it -> it.summary().samples() < Tuning.PROOF)
        .map(SampledPoint::x);
  }

  private void reconsider(int added) {
    Surrogate model = surrogate(added);
    if (model == null
        || (history.looksExact() && (history.isNoiseFree() || earlier.model() == null))) {
      SampledPoint best = Collections.min(history.successes(), SampledPoint.BEST_FIRST);
      answer = best.x();
      double doubt = history.isNoiseFree() ? 0 : Double.NaN;
      estimate = new Forecast(best.summary().mean(), doubt, doubt);
    } else {
      answer = recommender(model).choose(answer, nearSuccesses(), random());
      estimate = Forecast.at(answer, model.value());
      history.farBelow(estimate).ifPresent(this::preferIfProven);
    }
  }

  /** A model takes a narrow dip for noise, but repeats in the dip know better. */
  private void preferIfProven(SampledPoint dip) {
    Moments samples = dip.summary().values();
    if (samples.count() >= Tuning.PROOF
        && samples.mean() + Tuning.CLEARLY * samples.standardError() < estimate.mean()) {
      answer = dip.x();
      estimate =
          new Forecast(samples.mean(), samples.standardError(), Math.sqrt(samples.variance()));
    }
  }

  /** Shrinks the region after a failed or clearly worse sample, and widens it after any other. */
  private void resize(SampledPoint point) {
    if (Double.isNaN(estimate.mean())
        || history.contains(point.x())
        || !geometry.sameChoices(point.x(), answer)) {
      return;
    }
    double margin = Tuning.CLEARLY * estimate.spread(point.summary().samples());
    double excess = point.summary().mean() - estimate.mean();
    boolean better = excess < -margin && point.violation() == 0;
    // A value counts for nothing until a point is feasible, and an exact limit is as clear as a
    // failure.
    boolean worse =
        history.hasFeasible()
            && (excess > margin || (history.isNoiseFree() && point.violation() > 0));
    double change =
        !point.hasValue() || worse
            ? Tuning.AFTER_WORSE
            : better ? Tuning.AFTER_BETTER : Tuning.AFTER_SIMILAR;
    double widest =
        better && !problem.box().isBounded()
            ? Tuning.LARGEST_RADIUS
            : Math.max(radius, Tuning.WIDEST_RADIUS);
    radius = Vectors.clamp(radius * StrictMath.exp(change), 1e-12, widest);
  }

  private @Nullable Surrogate surrogate(int added) {
    return models.fit(history, region(), earlier.model(), added);
  }

  private Recommender recommender(Surrogate model) {
    return new Recommender(model, geometry, radius);
  }

  private List<SampledPoint> nearSuccesses() {
    return models.window(history.successes(), region());
  }

  private TrustRegion region() {
    return new TrustRegion(geometry, answer, radius);
  }

  /** A stream for this moment alone, so that an ask that finds nothing changes no state. */
  private Randomness random() {
    return new Randomness(
        new Randomness(problem.seed()).seed() + (proposer.asked() << 32) + proposer.told());
  }
}
