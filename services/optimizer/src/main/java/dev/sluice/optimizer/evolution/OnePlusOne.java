package dev.sluice.optimizer.evolution;

import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Ranking;
import dev.sluice.optimizer.SolverType;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.option.Option;
import dev.sluice.optimizer.option.Options;
import dev.sluice.optimizer.resampling.Resampling;
import dev.sluice.optimizer.state.Archive;
import java.util.List;

/** The (1+1)-ES with resampling: Liu and Teytaud 2019, Algorithm 1. */
final class OnePlusOne extends EvolutionStrategy {
  private static final Option<Resampling> RESAMPLING = Resampling.option("default");
  private static final Option<Double> GROWTH =
      Option.number("growth", "2", "The step size's factor on success.", "above 1", f -> f > 1);
  private static final Option<Double> SHRINK =
      Option.number(
          "shrink", "0.84", "Its factor on failure.", "between 0 and 1", f -> f > 0 && f < 1);

  static final SolverType TYPE =
      new SolverType(
          "one-plus-one",
          1,
          "One parent, one offspring, and more samples as the search goes on.",
          "Liu and Teytaud 2019, Algorithm 1",
          "Few parameters of similar influence, and a large budget.",
          List.of(RESAMPLING, SIGMA, GROWTH, SHRINK),
          (problem, options) -> new OnePlusOne(problem, options, options.get(RESAMPLING)));

  private final double growth;
  private final double shrink;
  private final boolean pooling;
  private double[] parent;
  private Summary parentSamples = Summary.EMPTY;
  private double sigma;

  private OnePlusOne(Problem problem, Options options, Resampling resampling) {
    super(problem, resampling);
    growth = options.get(GROWTH);
    shrink = options.get(SHRINK);
    // Application 1 replaces the pooling line, and shared seeds cancel only within one contest.
    pooling = !resampling.stopsEarly() && !problem.commonSeeds();
    parent = problem.box().start();
    sigma = mutation.limited(options.get(SIGMA));
  }

  @Override
  void breed(long generation) {
    contest.begin(List.of(parent, mutation.of(parent, sigma)), 1, generation, sigma);
  }

  @Override
  void select(List<Summary> results) {
    Summary offspring = results.get(1);
    parentSamples = parentSamples.plus(results.get(0));
    if (Ranking.beats(offspring, pooling ? parentSamples : results.get(0))) {
      parent = contest.point(1);
      parentSamples = offspring;
      sigma = mutation.limited(growth * sigma);
    } else if (parentSamples.values().count() > 0) {
      // While the parent has only failed, smaller steps would never leave the failing region.
      sigma = mutation.limited(shrink * sigma);
    }
  }

  @Override
  void adopt(double[] x) {
    parent = x;
    parentSamples = Summary.EMPTY;
  }

  @Override
  public double[] recommendation() {
    return parent.clone();
  }

  @Override
  double stepSize() {
    return sigma;
  }

  @Override
  Moments nearRecommendation() {
    return parentSamples.values();
  }

  @Override
  public void persist(Archive archive) {
    super.persist(archive);
    parent = archive.vector(parent);
    parentSamples = parentSamples.persisted(archive);
    sigma = archive.number(sigma);
  }
}
