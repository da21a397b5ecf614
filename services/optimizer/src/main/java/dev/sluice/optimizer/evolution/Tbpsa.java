package dev.sluice.optimizer.evolution;

import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Ranking;
import dev.sluice.optimizer.SolverType;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.option.GenerationSize;
import dev.sluice.optimizer.option.InvalidOptionException;
import dev.sluice.optimizer.option.Option;
import dev.sluice.optimizer.option.Options;
import dev.sluice.optimizer.resampling.Resampling;
import dev.sluice.optimizer.state.Archive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Test-based population size adaptation, which Liu and Teytaud 2019 compare with in Section V-C.
 * The population doubles whenever five generations bring no significant progress.
 */
final class Tbpsa extends EvolutionStrategy {
  private static final int OFFSPRING_PER_PARENT = 4;
  private static final int GENERATIONS_PER_TEST = 5;
  private static final double SIGNIFICANT = 2;
  private static final double SHRINK = 0.84;
  private static final int MOST_PARENTS = MOST_POINTS / OFFSPRING_PER_PARENT;

  /** By default a generation holds about this many coordinates at most. */
  private static final int MOST_COORDINATES = 1_000_000;

  private static final Option<Resampling> RESAMPLING = Resampling.option("1");
  private static final Option<Integer> MU =
      Option.whole("mu", "dimension", "The first and least number of parents.", 1, MOST_PARENTS);
  private static final Option<Integer> MAX_MU =
      Option.whole(
          "maxMu",
          "250000 / dimension, at most " + MOST_PARENTS,
          "The most parents, which bounds the memory.",
          1,
          MOST_PARENTS);
  private static final Option<Boolean> NAIVE =
      Option.flag("naive", "false", "Recommend the best point seen, not the centre.");

  static final SolverType TYPE =
      new SolverType(
          "tbpsa",
          1,
          "An evolution strategy that meets noise with a growing population.",
          "Liu and Teytaud 2019, Section V-C, after Hellwig and Beyer 2016",
          "Moderate noise that is alike everywhere, and many workers.",
          List.of(RESAMPLING, MU, MAX_MU, SIGMA, NAIVE),
          Tbpsa::new);

  private final Box box;
  private final int leastMu;
  private final int mostMu;
  private final boolean naive;
  private double[] centre;
  private double sigma;
  private int mu;
  private double[] offspringSigmas = new double[0];
  private int generationsSinceTest;
  private Moments firstValues = Moments.EMPTY;
  private Moments lastValues = Moments.EMPTY;
  private double[] bestSeen;
  private Summary bestSeenSamples = Summary.EMPTY;

  private Tbpsa(Problem problem, Options options) {
    super(problem, options.get(RESAMPLING));
    box = problem.box();
    int affordable = Math.min(MOST_PARENTS, MOST_COORDINATES / OFFSPRING_PER_PARENT / dimension);
    leastMu = options.get(MU, dimension);
    mostMu = options.get(MAX_MU, Math.max(leastMu, affordable));
    if (mostMu < leastMu) {
      throw new InvalidOptionException("must be at least mu, which is " + leastMu)
          .under(MAX_MU.name());
    }
    GenerationSize.requireRoom(MU, leastMu, OFFSPRING_PER_PARENT, dimension);
    GenerationSize.requireRoom(MAX_MU, mostMu, OFFSPRING_PER_PARENT, dimension);
    naive = options.get(NAIVE);
    centre = box.start();
    bestSeen = centre;
    sigma = mutation.limited(options.get(SIGMA));
    mu = leastMu;
  }

  @Override
  void breed(long generation) {
    offspringSigmas = new double[OFFSPRING_PER_PARENT * mu];
    List<double[]> offspring = new ArrayList<>(offspringSigmas.length);
    for (int j = 0; j < offspringSigmas.length; j++) {
      offspringSigmas[j] = mutation.ofStepSize(sigma, 1 / Math.sqrt(dimension));
      offspring.add(mutation.of(centre, offspringSigmas[j]));
    }
    contest.begin(offspring, mu, generation, sigma);
  }

  @Override
  void select(List<Summary> results) {
    int[] order = Ranking.bestFirst(results);
    lastValues =
        Moments.of(results.stream().mapToDouble(Summary::mean).filter(Double::isFinite).toArray());
    if (lastValues.count() > 0) {
      recombine(Arrays.copyOf(order, (int) Math.min(mu, lastValues.count())));
    }
    if (Ranking.beats(results.get(order[0]), bestSeenSamples)) {
      bestSeen = contest.point(order[0]);
      bestSeenSamples = results.get(order[0]);
    }
    adaptPopulation();
  }

  private void recombine(int[] parents) {
    double[] mean = new double[dimension];
    double logSigma = 0;
    for (int parent : parents) {
      double[] x = contest.point(parent);
      for (int i = 0; i < dimension; i++) {
        mean[i] += x[i] / parents.length;
      }
      logSigma += StrictMath.log(offspringSigmas[parent]) / parents.length;
    }
    centre = box.clip(mean);
    sigma = mutation.limited(StrictMath.exp(logSigma));
  }

  private void adaptPopulation() {
    if (generationsSinceTest == 0) {
      firstValues = lastValues;
    }
    generationsSinceTest = (generationsSinceTest + 1) % GENERATIONS_PER_TEST;
    if (generationsSinceTest == 0) {
      double z =
          (firstValues.mean() - lastValues.mean())
              / StrictMath.hypot(firstValues.standardError(), lastValues.standardError());
      // 0/0 is NaN, and counts as no progress.
      mu = z >= SIGNIFICANT ? Math.max(leastMu, (int) (SHRINK * mu)) : Math.min(mostMu, 2 * mu);
    }
  }

  @Override
  void adopt(double[] x) {
    centre = x;
    bestSeen = x;
    bestSeenSamples = Summary.EMPTY;
  }

  @Override
  public double[] recommendation() {
    if (!hasSelected()) {
      return contest.leader().orElse(centre).clone();
    }
    return (naive ? bestSeen : centre).clone();
  }

  @Override
  double stepSize() {
    return sigma;
  }

  @Override
  Moments nearRecommendation() {
    return naive ? bestSeenSamples.values() : lastValues;
  }

  @Override
  public void persist(Archive archive) {
    super.persist(archive);
    centre = archive.vector(centre);
    sigma = archive.number(sigma);
    mu = archive.whole(mu);
    offspringSigmas = archive.vector(offspringSigmas);
    generationsSinceTest = archive.whole(generationsSinceTest);
    firstValues = firstValues.persisted(archive);
    lastValues = lastValues.persisted(archive);
    bestSeen = archive.vector(bestSeen);
    bestSeenSamples = bestSeenSamples.persisted(archive);
  }
}
