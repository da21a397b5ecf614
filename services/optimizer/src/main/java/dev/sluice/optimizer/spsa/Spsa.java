package dev.sluice.optimizer.spsa;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Movable;
import dev.sluice.optimizer.Probe;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverType;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.option.Option;
import dev.sluice.optimizer.option.Options;
import dev.sluice.optimizer.state.Archive;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Simultaneous perturbation stochastic approximation. Two evaluations at x ± cₖΔ, with random signs
 * Δ, estimate the whole gradient. The gain is calibrated on the first estimates, so the objective's
 * units do not matter.
 */
public final class Spsa implements Solver, Movable {
  private static final int CALIBRATION_PAIRS = 8;

  /** No step is longer than this many first steps, so one wild sample cannot end the search. */
  private static final double LONGEST_STEP = 4;

  private static final Option<Double> STEP =
      Option.positive("step", "0.5", "The length of the first steps, which sets the gain a.");
  private static final Option<Double> C = Option.positive("c", "0.5", "The first perturbation.");
  private static final Option<Double> STABILITY =
      Option.number("stability", "50", "A in a / (k + 1 + A)^alpha.", "of at least 0", a -> a >= 0);
  private static final Option<Double> ALPHA = exponent("alpha", "0.602", "gain");
  private static final Option<Double> GAMMA = exponent("gamma", "0.101", "perturbation");
  private static final Option<Integer> PAIRS =
      Option.whole("pairs", "parallelism / 2", "Gradient estimates averaged per step.", 1, 10_000);

  public static final SolverType TYPE =
      new SolverType(
          "spsa",
          2,
          "Gradient descent that estimates the whole gradient from two evaluations.",
          "Spall 1992, as compared in Liu and Teytaud 2019, Section V-C",
          "A smooth objective with many parameters of similar influence.",
          List.of(STEP, C, STABILITY, ALPHA, GAMMA, PAIRS),
          Spsa::new);

  private final Box box;
  private final Randomness random;
  private final double step;
  private final double c;
  private final double stability;
  private final double alpha;
  private final double gamma;
  private final int pairs;
  private double[] x;
  private long k;
  private boolean waiting;

  /** The slopes seen at the start. Their mean is the unit in which later ones are measured. */
  private Moments firstSlopes = Moments.EMPTY;

  private double estimate = Double.NaN;

  private Spsa(Problem problem, Options options) {
    box = problem.box();
    random = new Randomness(problem.seed());
    step = options.get(STEP);
    c = options.get(C);
    stability = options.get(STABILITY);
    alpha = options.get(ALPHA);
    gamma = options.get(GAMMA);
    pairs = options.get(PAIRS, Math.max(1, problem.parallelism() / 2));
    x = box.start();
  }

  private static Option<Double> exponent(String name, String shown, String what) {
    return Option.number(
        name, shown, "How fast the " + what + " decays.", "from 0 to 1", e -> e >= 0 && e <= 1);
  }

  @Override
  public Optional<Batch> ask(long evaluationsLeft) {
    if (waiting || evaluationsLeft < 2) {
      return Optional.empty();
    }
    waiting = true;
    List<Probe> probes = new ArrayList<>();
    double radius = perturbation();
    for (int pair = 0; pair < Math.min(pairs, evaluationsLeft / 2); pair++) {
      double[] plus = x.clone();
      double[] minus = x.clone();
      for (int i = 0; i < x.length; i++) {
        // On an integer axis the two points must round to different values.
        double delta = Math.max(radius, 0.51 * box.axis(i).spacing(x[i]));
        delta *= random.below(2) == 0 ? 1 : -1;
        plus[i] += delta;
        minus[i] -= delta;
      }
      probes.add(new Probe(box.snap(plus), 1));
      probes.add(new Probe(box.snap(minus), 1, 2 * pair));
    }
    return Optional.of(new Batch(probes));
  }

  @Override
  public void tell(Batch batch, List<Summary> summaries) {
    waiting = false;
    boolean calibrated = firstSlopes.count() >= CALIBRATION_PAIRS;
    boolean moves = false;
    double[] gradient = new double[x.length];
    Moments values = Moments.EMPTY;
    for (int first = 0; first < summaries.size(); first += 2) {
      Summary plus = summaries.get(first);
      Summary minus = summaries.get(first + 1);
      values = values.plus(plus.values()).plus(minus.values());
      double slope = (plus.mean() - minus.mean()) / (2 * perturbation());
      double towardsFailure = (double) (plus.failures() - minus.failures());
      // A failure counts as an ordinary slope up towards it, which needs no calibration.
      if (calibrated || towardsFailure != 0) {
        double relative = Double.isNaN(slope) ? towardsFailure : slope / firstSlopes.mean();
        addEstimate(gradient, batch, first, 2 * relative / summaries.size());
        moves = true;
      } else if (Double.isFinite(slope) && slope != 0) {
        firstSlopes = firstSlopes.plus(Math.abs(slope));
      }
    }
    estimate = values.mean();
    if (moves) {
      descend(gradient);
    }
  }

  /** Divides by the probes' real distance, which a bound or rounding may have changed. */
  private void addEstimate(double[] gradient, Batch batch, int first, double slope) {
    double[] plus = batch.probes().get(first).x();
    double[] minus = batch.probes().get(first + 1).x();
    double rise = slope * 2 * perturbation();
    for (int i = 0; i < gradient.length; i++) {
      gradient[i] += plus[i] == minus[i] ? 0 : rise / (plus[i] - minus[i]);
    }
  }

  private void descend(double[] gradient) {
    double unit = step / Math.sqrt(x.length);
    double gain = StrictMath.pow((1 + stability) / ((double) k + 1 + stability), alpha);
    double[] moved = x.clone();
    for (int i = 0; i < x.length; i++) {
      double steps = Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, gain * gradient[i]));
      moved[i] -= Double.isNaN(steps) ? 0 : unit * steps;
    }
    x = box.clip(moved);
    k++;
  }

  private double perturbation() {
    return c / StrictMath.pow((double) k + 1, gamma);
  }

  @Override
  public void moveTo(double[] point) {
    x = point.clone();
  }

  @Override
  public double[] recommendation() {
    return x.clone();
  }

  @Override
  public Insight insight() {
    return new Insight(estimate, Double.NaN, Double.NaN, perturbation(), 1);
  }

  @Override
  public void persist(Archive archive) {
    random.persist(archive);
    x = archive.vector(x);
    k = archive.whole(k);
    waiting = archive.flag(waiting);
    firstSlopes = firstSlopes.persisted(archive);
    estimate = archive.number(estimate);
  }
}
