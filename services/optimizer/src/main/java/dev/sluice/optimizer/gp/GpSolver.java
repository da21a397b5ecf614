package dev.sluice.optimizer.gp;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.state.Archive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Bayesian optimization in a trust region. docs/gp.md has the formulas. */
final class GpSolver implements Solver {
  private final Problem problem;
  private final Box box;
  private final Randomness random;
  private final Evidence evidence = new Evidence();
  private final Learner valueLearner;
  private final Learner failureLearner;
  private final List<double[]> pending = new ArrayList<>();
  private double[] answer;
  private double radius = Tuning.FIRST_RADIUS;
  private double estimate = Double.NaN;
  private double uncertainty = Double.NaN;
  private double noise = Double.NaN;
  private long askedPoints;
  private long askedSamples;
  private long toldPoints;
  private long replicates = 1;
  private long sinceGain;
  private int designSize;
  private boolean exhausted;

  GpSolver(Problem problem) {
    this.problem = problem;
    box = problem.box();
    random = new Randomness(problem.seed());
    valueLearner = new Learner(box.dimension());
    failureLearner = new Learner(box.dimension());
    answer = box.snap(box.start());
  }

  @Override
  public Optional<Batch> ask(long evaluationsLeft) {
    int width = Math.min(problem.parallelism(), 2 * Tuning.LARGEST_BATCH);
    int size = (int) Math.ceil(width / Tuning.OPEN_BATCHES);
    if (problem.commonSeeds()) {
      size = Math.max(size, (int) Tuning.SEED_BATCH);
    }
    if (evaluationsLeft < 1 || converged() || pending.size() >= width) {
      return Optional.empty();
    }
    if (askedPoints == 0) {
      designSize = Design.size(box.dimension(), evaluationsLeft);
    }
    replicates = replicates(evaluationsLeft, width);
    size = (int) Math.min(size, evaluationsLeft / replicates);
    List<double[]> points = propose(size);
    askedSamples += points.size() * replicates;
    return Optional.of(Batch.comparing(points, replicates));
  }

  /** Replicates grow with what is spent, so that a large budget needs few more points. */
  private long replicates(long left, int width) {
    if (evidence.isNoiseFree()) {
      return 1;
    }
    long period = left > UNLIMITED / 2 ? 150 : Math.max(15, 45_000 / (askedSamples + left));
    long busy = Math.min(problem.parallelism() / width, left / (4L * width));
    return Math.min(left, Math.max(busy, 1 + askedSamples / period));
  }

  private List<double[]> propose(int size) {
    List<double[]> points = new ArrayList<>();
    Surrogate model = askedPoints + size > designSize && toldPoints >= 3 ? surrogate() : null;
    TrustRegion region = new TrustRegion(box, answer, radius);
    double[] lowest = model == null ? answer : model.descend(answer, region);
    int expected = 0;
    while (points.size() < size) {
      double[] x;
      if (model == null || askedPoints < designSize) {
        x = unexplored(askedPoints < designSize || toldPoints < designSize);
      } else if (Tuning.REPEAT > 0
          && evidence.wantsRepeat()
          && evidence.contains(answer)
          && !isPending(answer)) {
        x = answer;
      } else {
        for (; expected < pending.size(); expected++) {
          model.expect(pending.get(expected), replicates);
        }
        TrustRegion used =
            random.uniform() < Tuning.GLOBAL
                ? new TrustRegion(box, answer, Math.max(radius, 4))
                : region;
        x = new Acquisition(model, used, replicates, this::isWorthAsking).maximize(lowest, random);
        x = x == null ? unexplored(false) : x;
      }
      points.add(x);
      pending.add(x);
      askedPoints++;
      if (exhausted) {
        break;
      }
    }
    return points;
  }

  /** A point of the design, or else any that is new. A small grid may have none left. */
  private double[] unexplored(boolean fromDesign) {
    double reach = 2 + (double) askedPoints / 10;
    double[] x =
        fromDesign ? Design.point(box, askedPoints, random) : Design.anywhere(box, reach, random);
    for (int tries = 0; tries < 300 && (evidence.contains(x) || isPending(x)); tries++) {
      x = Design.anywhere(box, reach, random);
    }
    exhausted = evidence.isNoiseFree() && !isWorthAsking(x);
    return x;
  }

  private boolean isWorthAsking(double[] x) {
    return !isPending(x) && (evidence.isNoisy() || !evidence.contains(x));
  }

  private boolean isPending(double[] x) {
    return pending.stream().anyMatch(each -> Arrays.equals(each, x));
  }

  @Override
  public void tell(Batch batch, List<Summary> summaries) {
    long first = toldPoints;
    for (int i = 0; i < summaries.size(); i++) {
      Evaluated point =
          new Evaluated(
              pending.remove(0), summaries.get(i), problem.commonSeeds() ? first : toldPoints);
      if (toldPoints >= designSize) {
        resize(point);
      }
      evidence.add(point, answer);
      toldPoints++;
    }
    List<Evaluated> successes = evidence.successes();
    if (successes.isEmpty()) {
      return;
    }
    valueLearner.update(values(), summaries.size());
    TrainingSet failures = failures();
    if (failures != null) {
      failureLearner.update(failures, summaries.size());
    }
    Surrogate model = surrogate();
    if (model == null || !evidence.isNoisy()) {
      Evaluated best =
          Collections.min(successes, Comparator.comparingDouble(it -> it.summary().mean()));
      answer = best.x();
      if (evidence.isNoiseFree() || model == null) {
        estimate = best.summary().mean();
        noise = evidence.isNoiseFree() ? 0 : Double.NaN;
        uncertainty = noise;
        return;
      }
    } else {
      answer = choose(model, successes);
    }
    Posterior.Belief belief = model.value.at(answer);
    double perZ = model.value.warp.valuePerZ(belief.mean());
    estimate = model.value.warp.toValue(model.value.expected(belief));
    uncertainty = perZ * Math.sqrt(belief.variance());
    noise = perZ * Math.sqrt(model.value.totalNoiseAt(belief.mean()));
  }

  private double[] choose(Surrogate model, List<Evaluated> successes) {
    List<double[]> options = new ArrayList<>();
    options.add(answer);
    window(successes).stream()
        .sorted(Comparator.comparingDouble(it -> it.summary().mean()))
        .limit(10)
        .forEachOrdered(it -> options.add(it.x()));
    double[] from = best(model, options);
    double[] lowest = model.descend(from, new TrustRegion(box, from, radius));
    options.clear();
    for (int quarter = 0; quarter <= 4; quarter++) {
      options.add(box.snap(Vectors.plus(from, quarter / 4.0, Vectors.plus(lowest, -1, from))));
    }
    return best(model, options);
  }

  private static double[] best(Surrogate model, List<double[]> options) {
    double[] best = options.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (double[] x : options) {
      double merit = model.merit(x);
      if (merit < least) {
        best = x;
        least = merit;
      }
    }
    return best;
  }

  /** Shrinks the region after a clearly worse sample, and widens it after any other. */
  private void resize(Evaluated point) {
    if (Double.isNaN(estimate) || Arrays.equals(point.x(), answer)) {
      return;
    }
    double spread =
        Math.sqrt(noise * noise / (double) point.summary().samples() + uncertainty * uncertainty);
    double margin = evidence.isNoisy() && !Double.isNaN(spread) ? Tuning.CLEARLY * spread : 0;
    double excess = point.summary().mean() - estimate;
    sinceGain = excess < 0 && radius < 1e9 ? 0 : sinceGain + 1;
    double change =
        excess < -margin ? Tuning.GROW : excess <= margin ? Tuning.DRIFT : -Tuning.SHRINK;
    double widest = box.isBounded() || excess >= -margin ? Math.max(radius, 4) : 1e9;
    radius = Vectors.clamp(radius * StrictMath.exp(change), 1e-12, widest);
  }

  private List<Evaluated> window(List<Evaluated> points) {
    return Evidence.near(points, answer, Tuning.WINDOW_RADII * radius, 10 + 5 * box.dimension());
  }

  private TrainingSet values() {
    return new TrainingSet(window(evidence.successes()), Summary::mean);
  }

  private @Nullable TrainingSet failures() {
    List<Evaluated> near = window(evidence.points());
    return near.stream().allMatch(it -> it.summary().failures() == 0)
        ? null
        : new TrainingSet(near, it -> (double) it.failures() / (double) it.samples());
  }

  private @Nullable Surrogate surrogate() {
    if (evidence.successes().isEmpty()) {
      return null;
    }
    TrainingSet values = values();
    if (Arrays.stream(values.values).distinct().count() < 2 && evidence.successes().size() > 1) {
      return null;
    }
    TrainingSet failures = failures();
    return new Surrogate(
        valueLearner.posterior(values),
        failures == null ? null : failureLearner.posterior(failures));
  }

  @Override
  public double[] recommendation() {
    return answer.clone();
  }

  @Override
  public Insight insight() {
    return new Insight(estimate, uncertainty, noise, radius / Tuning.FIRST_RADIUS, replicates);
  }

  @Override
  public boolean converged() {
    return evidence.isNoiseFree() && (exhausted || sinceGain > 50 + 10L * box.dimension());
  }

  @Override
  public void persist(Archive archive) {
    random.persist(archive);
    evidence.persist(archive);
    valueLearner.persist(archive);
    failureLearner.persist(archive);
    archive.each(pending, () -> new double[0], archive::vector);
    answer = archive.vector(answer);
    radius = archive.number(radius);
    estimate = archive.number(estimate);
    uncertainty = archive.number(uncertainty);
    noise = archive.number(noise);
    askedPoints = archive.whole(askedPoints);
    askedSamples = archive.whole(askedSamples);
    toldPoints = archive.whole(toldPoints);
    replicates = archive.whole(replicates);
    sinceGain = archive.whole(sinceGain);
    designSize = archive.whole(designSize);
    exhausted = archive.flag(exhausted);
  }
}
