package dev.sluice.optimizer.cma;

import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The search distribution of CMA-ES and its update, after Hansen, "The CMA Evolution Strategy: A
 * Tutorial" (2016). It knows nothing of values or budgets: its owner draws candidates, ranks them
 * in any way, and hands them back.
 *
 * <p>The distribution lives in an unbounded space that is folded into the box. The two are the same
 * except within a twentieth of the box from a bound, and beyond.
 */
final class Cma implements Persistent {
  /** Above this dimension a full matrix costs more time and evaluations than it repays. */
  private static final int LARGEST_FULL_MODEL = 150;

  /**
   * What is fixed for a distribution's life.
   *
   * @param population the usual number of candidates in an update
   * @param active whether the worse half shrinks the covariance in its directions
   */
  record Settings(
      int population,
      double sigma,
      boolean learningRateAdaptation,
      boolean active,
      boolean diagonal) {

    static Settings standard(int dimension) {
      int population = 4 + (int) (3 * StrictMath.log(dimension));
      return new Settings(population, 1, false, true, dimension > LARGEST_FULL_MODEL);
    }

    Settings withPopulation(int size) {
      return new Settings(size, sigma, learningRateAdaptation, active, diagonal);
    }

    Settings withSigma(double first) {
      return new Settings(population, first, learningRateAdaptation, active, diagonal);
    }

    Settings withLearningRateAdaptation(boolean on) {
      return new Settings(population, sigma, on, active, diagonal);
    }
  }

  private final Settings settings;
  private final int dimension;
  private final Folding folding;
  private final Covariance covariance;
  private final Spread spread;
  private final Paths paths;
  private final LearningRate meanRate = new LearningRate(0.1);
  private final LearningRate covarianceRate = new LearningRate(0.03);
  private final boolean adapting;
  private Rates rates;
  private double[] mean;
  private long generation;
  private long version;

  /** A round distribution about the box's start. */
  Cma(Box box, Settings settings) {
    this.settings = settings;
    dimension = box.dimension();
    folding = new Folding(box);
    covariance =
        settings.diagonal() ? new DiagonalCovariance(dimension) : new FullCovariance(dimension);
    spread = new Spread(box, settings);
    paths = new Paths(dimension);
    adapting = settings.learningRateAdaptation();
    rates = Rates.of(dimension, settings.population(), settings);
    mean = folding.unfold(box.start());
    scaleSigma(1);
  }

  Candidate sample(Randomness random) {
    double[] z = random.gaussians(dimension);
    double[] unfolded = colour(z);
    VectorMath.blend(unfolded, 1, 1, mean);
    return new Candidate(folding.fold(unfolded), unfolded, z, version);
  }

  /**
   * One generation. Any number of candidates from two upwards will do. Those of earlier generations
   * count where they lie, but no further out than a fresh one plausibly could.
   */
  void update(List<Candidate> bestFirst) {
    update(bestFirst, null);
  }

  /** The same, but the mean and the paths follow these weights, which sum to 1, if given. */
  void update(List<Candidate> bestFirst, double @Nullable [] meanWeights) {
    int count = bestFirst.size();
    if (count < 2) {
      return;
    }
    if (rates.weights().length != count) {
      rates = Rates.of(dimension, count, settings);
    }
    // The last row is for the evolution path, so that one sum makes both covariance updates.
    double[][] z = new double[count + 1][0];
    double[][] y = new double[count + 1][0];
    for (int k = 0; k < count; k++) {
      Candidate candidate = bestFirst.get(k);
      z[k] = candidate.version() == version ? candidate.z() : plausible(candidate.unfolded());
      y[k] = covariance.colour(z[k]);
    }
    double[] weights =
        meanWeights == null ? Arrays.copyOf(rates.weights(), rates.parents()) : meanWeights;
    double[] whitenedStep = VectorMath.weightedSum(weights, z);
    double mass = 1 / VectorMath.squaredNorm(weights);
    double growth = paths.advance(rates, mass, covariance.colour(whitenedStep), whitenedStep);
    y[count] = paths.covariancePath();
    z[count] = covariance.whiten(y[count]);

    double formerRate = meanRate();
    if (adapting) {
      meanRate.observe(whitenedStep);
    }
    VectorMath.blend(mean, 1, meanRate(), colour(whitenedStep));
    growth = adaptCovariance(z, y, growth);
    generation++;
    scaleSigma(growth * formerRate / meanRate());
  }

  /** The centre of the distribution, as a point of the box. */
  double[] mean() {
    return folding.fold(mean);
  }

  /** Moves the centre to a point of the box, and keeps all that has been learnt. */
  void moveTo(double[] x) {
    mean = folding.unfoldNear(x, mean);
    scaleSigma(1);
  }

  /** The step size. Part of the distribution's scale lies in C, so see also {@link #radius}. */
  double sigma() {
    return spread.sigma();
  }

  private void scaleSigma(double factor) {
    spread.scale(factor, covariance, mean());
    version++;
  }

  /** The standard deviation along one axis. */
  double deviation(int axis) {
    return spread.unit(axis) * Math.sqrt(covariance.variance(axis));
  }

  /** The root mean square of the axes' deviations. */
  double radius() {
    double[] deviations = new double[dimension];
    Arrays.setAll(deviations, this::deviation);
    return Math.sqrt(VectorMath.squaredNorm(deviations) / dimension);
  }

  /** The offset from the mean that z stands for: z times the square root of σ²C. */
  private double[] colour(double[] z) {
    double[] offset = covariance.colour(z);
    for (int i = 0; i < dimension; i++) {
      offset[i] *= spread.unit(i);
    }
    return offset;
  }

  /** The inverse of {@link #colour}. */
  private double[] whiten(double[] offset) {
    double[] y = new double[dimension];
    Arrays.setAll(y, i -> offset[i] / spread.unit(i));
    return covariance.whiten(y);
  }

  /** The variance along the distribution's longest axis, σ² times C's largest eigenvalue. */
  double largestVariance() {
    return sigma() * sigma() * covariance.largestEigenvalue();
  }

  /** How many updates there have been. */
  long generation() {
    return generation;
  }

  /** The share of its proposed step that the mean takes; it falls as noise takes over. */
  private double meanRate() {
    return adapting ? meanRate.rate() : 1;
  }

  /** Whether rounding has left the distribution nothing to learn, so that it should restart. */
  boolean isDegenerate() {
    double condition = covariance.largestEigenvalue() / covariance.smallestEigenvalue();
    boolean collapsed = true;
    for (int i = 0; i < dimension && collapsed; i++) {
      collapsed = deviation(i) < 4 * Math.ulp(Math.abs(mean[i]) + settings.sigma());
    }
    return collapsed || condition > Covariance.MAX_CONDITION / 2;
  }

  @Override
  public void persist(Archive archive) {
    for (Persistent part : List.of(covariance, spread, paths, meanRate, covarianceRate)) {
      part.persist(archive);
    }
    mean = archive.vector(mean);
    generation = archive.whole(generation);
    version = archive.whole(version);
  }

  /**
   * The rank-one and rank-μ updates. Takes the factor proposed for σ, and returns the final one.
   */
  private double adaptCovariance(double[][] z, double[][] y, double proposed) {
    int count = z.length - 1;
    double[] weights = Arrays.copyOf(rates.weights(), count + 1);
    double keep =
        1 - rates.rankOne() * (1 - paths.withheld(rates)) - rates.rankMu() * rates.weightSum();
    for (int k = rates.parents(); k < count; k++) {
      weights[k] *= dimension / (VectorMath.squaredNorm(z[k]) + 1e-12);
    }
    VectorMath.scale(weights, rates.rankMu());
    weights[count] = rates.rankOne();
    double growth = proposed;
    if (adapting) {
      // Nomura et al.: σ²C goes only a share η of the way to what was proposed.
      double squared = proposed * proposed;
      double[] change = covariance.entries(keep - 1 / squared, weights, z);
      VectorMath.scale(change, squared / Math.sqrt(2));
      covarianceRate.observe(change);
      double eta = covarianceRate.rate();
      double total = 1 - eta + eta * squared;
      keep = (1 - eta + eta * squared * keep) / total;
      VectorMath.scale(weights, eta * squared / total);
      growth = Math.sqrt(total);
    }
    covariance.update(keep, weights, y);
    double size = covariance.largestEigenvalue();
    if (size < 1e-12 || size > 1e12) {
      // σ and C can drift in opposite directions for ever; this changes no sample.
      covariance.scale(1 / size);
      VectorMath.scale(paths.covariancePath(), 1 / Math.sqrt(size));
      growth *= Math.sqrt(size);
    }
    return growth;
  }

  private double[] standardized(double[] unfolded) {
    double[] offset = unfolded.clone();
    VectorMath.blend(offset, 1, -1, mean);
    return whiten(offset);
  }

  /** Shortens a foreign step as in Hansen, "Injecting External Solutions Into CMA-ES" (2011). */
  private double[] plausible(double[] unfolded) {
    double[] z = standardized(unfolded);
    double length = Math.sqrt(VectorMath.squaredNorm(z));
    if (!Double.isFinite(length)) {
      return new double[dimension];
    }
    double longest = Math.sqrt(dimension) + 2.0 * dimension / (dimension + 2);
    VectorMath.scale(z, Math.min(1, longest / length));
    return z;
  }
}
