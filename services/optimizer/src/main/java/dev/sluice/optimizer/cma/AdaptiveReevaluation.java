package dev.sluice.optimizer.cma;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import java.util.List;
import java.util.stream.Stream;

/**
 * Moves M towards the value that maximizes a lower bound on the gain per evaluation (Dinu 2024,
 * Section 3).
 */
final class AdaptiveReevaluation implements Reevaluation {
  /** With one sample a point, every so many generations take two, to measure the noise. */
  private static final int NOISE_CHECK_PERIOD = 10;

  /** How far M* may lie above its reference: as b nears 0, 2a/b grows without limit. */
  private static final double GROWTH = 3;

  /** How the rule for M is read. */
  enum Rule {
    /** Unbiased, and never so low that noise outweighs the differences between the offspring. */
    GUARDED,
    /** With the sampling variance taken out of ‖g‖², and growing while b is not positive. */
    UNBIASED,
    PRINTED
  }

  /** What moves the mean. */
  enum Weights {
    PROPORTIONAL,
    RANK
  }

  /** The thesis's parameters. K and τ are NaN where they are to be estimated. */
  record Parameters(
      Rule rule,
      Weights weights,
      double alpha,
      double beta,
      double lipschitz,
      double noise,
      double noiseShare) {}

  private final Parameters parameters;
  private final boolean commonSeeds;
  private final GainBound bound;
  private double wanted = 1;
  private long generations;
  private double noiseVariance;

  AdaptiveReevaluation(Parameters parameters, Problem problem) {
    this.parameters = parameters;
    commonSeeds = problem.commonSeeds();
    noiseVariance = parameters.noise() * parameters.noise();
    bound = new GainBound(parameters, problem.dimension());
  }

  @Override
  public double replicates(long spent, long budget) {
    boolean checking = Double.isNaN(parameters.noise()) && generations % NOISE_CHECK_PERIOD == 0;
    return checking ? Math.max(2, wanted) : wanted;
  }

  @Override
  public int extraProbes(int population) {
    return 1;
  }

  @Override
  public Batch batch(Cma cma, List<double[]> points, long replicates) {
    return Batch.comparing(
        Stream.concat(points.stream(), Stream.of(cma.mean())).toList(), replicates);
  }

  @Override
  public void learn(Restarts runs, List<Summary> summaries, long replicates) {
    List<Summary> offspring = summaries.subList(0, runs.open().size());
    Improvements seen = Improvements.of(runs.open(), offspring, summaries.get(offspring.size()));
    measureNoise(summaries);
    double target = target(seen, (double) replicates, runs.cma());
    if (Double.isFinite(target)) {
      wanted = Math.max(1, (1 - parameters.beta()) * wanted + parameters.beta() * target);
    }
    generations++;
    runs.close(offspring, parameters.weights() == Weights.RANK ? null : seen.weights());
  }

  @Override
  public void persist(Archive archive) {
    wanted = archive.number(wanted);
    generations = archive.whole(generations);
    noiseVariance = archive.number(noiseVariance);
    bound.persist(archive);
  }

  private void measureNoise(List<Summary> summaries) {
    // With shared seeds, only the noise that is left in a difference disturbs the search.
    double measured =
        commonSeeds
            ? Pooled.variance(summaries, Summary::differences) / 2
            : Pooled.variance(summaries, Summary::values);
    if (Double.isNaN(parameters.noise()) && Double.isFinite(measured)) {
      noiseVariance = measured;
    }
  }

  /** M*, or NaN to leave M as it is. */
  private double target(Improvements seen, double replicates, Cma cma) {
    double optimum = bound.bestReplicates(seen, noiseVariance, cma);
    double most = GROWTH * replicates;
    return switch (parameters.rule()) {
      case PRINTED -> optimum;
      case UNBIASED -> optimum < most ? optimum : most;
      case GUARDED -> {
        // The bound counts only the mean's gain, but σ and C decay once ranks are mostly noise.
        double spread = Moments.of(seen.gains()).variance();
        double least = noiseVariance / spread / parameters.noiseShare();
        yield optimum > least ? Math.min(optimum, GROWTH * least) : least;
      }
    };
  }
}
