package dev.sluice.optimizer.evolution;

import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Ranking;
import dev.sluice.optimizer.SolverType;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.option.GenerationSize;
import dev.sluice.optimizer.option.InvalidOptionException;
import dev.sluice.optimizer.option.Option;
import dev.sluice.optimizer.resampling.Resampling;
import dev.sluice.optimizer.state.Archive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * The self-adaptive (μ, λ)-ES. Cauwet 2014, Algorithm 2, gives it a fixed number of resamplings,
 * and Cauwet, Liu, Rozière and Teytaud 2016, Algorithm 4, a growing one.
 */
final class SelfAdaptiveEs extends EvolutionStrategy {
  static final SolverType FIXED =
      type(
          "sa-es",
          "A self-adaptive (μ, λ) evolution strategy with a fixed number of samples per point.",
          "Cauwet 2014, Algorithm 2",
          "Noise that vanishes at the optimum, such as a failure rate that can reach 0.",
          new Defaults("4", dimension -> 4, "12", Resampling.constant(12)));

  static final SolverType GROWING =
      type(
          "rsaes",
          "A self-adaptive evolution strategy with a large population and ⌈10 n²⌉ samples per point.",
          "Cauwet, Liu, Rozière and Teytaud 2016, Algorithm 4",
          "Several local optima, few parameters, many workers and a very large budget.",
          new Defaults(
              "10 × dimension",
              dimension -> 10 * dimension,
              "{rule: polynomial, scale: 10, zeta: 2}",
              Resampling.polynomial(10, 2)));

  private record Defaults(
      String shownLambda, IntUnaryOperator lambda, String shownRule, Resampling resampling) {}

  private final int lambda;
  private double[][] parents;
  private double[] sigmas;
  private double[] offspringSigmas = new double[0];
  private Moments bestSamples = Moments.EMPTY;

  private SelfAdaptiveEs(Problem problem, Resampling resampling, int lambda, int mu, double sigma) {
    super(problem, resampling);
    this.lambda = lambda;
    parents = new double[mu][];
    sigmas = new double[mu];
    Arrays.fill(parents, problem.box().start());
    Arrays.fill(sigmas, mutation.limited(sigma));
  }

  private static SolverType type(
      String name, String summary, String source, String whenToPick, Defaults defaults) {
    Option<Resampling> rule = Resampling.option(defaults.shownRule());
    Option<Integer> offspring =
        Option.whole("lambda", defaults.shownLambda(), "Offspring per generation.", 2, MOST_POINTS);
    Option<Integer> selected =
        Option.whole("mu", "lambda / 2", "How many of them become parents.", 1, MOST_POINTS);
    return new SolverType(
        name,
        1,
        summary,
        source,
        whenToPick,
        List.of(rule, offspring, selected, SIGMA),
        (problem, options) -> {
          int lambda = options.get(offspring, defaults.lambda().applyAsInt(problem.dimension()));
          GenerationSize.requireRoom(offspring, lambda, 1, problem.dimension());
          int mu = options.get(selected, lambda / 2);
          if (mu > lambda) {
            throw new InvalidOptionException("must be at most lambda, which is " + lambda)
                .under(selected.name());
          }
          Resampling resampling = options.get(rule, defaults.resampling());
          return new SelfAdaptiveEs(problem, resampling, lambda, mu, options.get(SIGMA));
        });
  }

  @Override
  void breed(long generation) {
    List<double[]> offspring = new ArrayList<>(lambda);
    offspringSigmas = new double[lambda];
    for (int j = 0; j < lambda; j++) {
      int parent = j % parents.length;
      offspringSigmas[j] = mutation.ofStepSize(sigmas[parent], 1.0 / (2 * dimension));
      offspring.add(mutation.of(parents[parent], offspringSigmas[j]));
    }
    // Both papers count generations from 1.
    contest.begin(offspring, parents.length, generation + 1, stepSize());
  }

  @Override
  void select(List<Summary> results) {
    int[] order = Ranking.bestFirst(results);
    // An offspring that only failed leaves the old parent in its place.
    for (int k = 0; k < parents.length && results.get(order[k]).values().count() > 0; k++) {
      parents[k] = contest.point(order[k]);
      sigmas[k] = offspringSigmas[order[k]];
    }
    bestSamples = results.get(order[0]).values();
  }

  @Override
  void adopt(double[] x) {
    Arrays.fill(parents, x);
    bestSamples = Moments.EMPTY;
  }

  @Override
  public double[] recommendation() {
    return contest.leader().orElse(parents[0]).clone();
  }

  @Override
  double stepSize() {
    return sigmas[0];
  }

  @Override
  Moments nearRecommendation() {
    return bestSamples;
  }

  @Override
  public void persist(Archive archive) {
    super.persist(archive);
    parents = archive.matrix(parents);
    sigmas = archive.vector(sigmas);
    offspringSigmas = archive.vector(offspringSigmas);
    bestSamples = bestSamples.persisted(archive);
  }
}
