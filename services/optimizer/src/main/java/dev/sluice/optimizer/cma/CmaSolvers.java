package dev.sluice.optimizer.cma;

import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverType;
import dev.sluice.optimizer.option.GenerationSize;
import dev.sluice.optimizer.option.InvalidOptionException;
import dev.sluice.optimizer.option.Option;
import dev.sluice.optimizer.option.Options;
import dev.sluice.optimizer.resampling.Contest;
import dev.sluice.optimizer.resampling.Resampling;
import java.util.List;

/** CMA-ES and its variants, as the catalogue lists them. */
public final class CmaSolvers {
  private static final Option<Integer> POPULATION =
      Option.whole(
          "population",
          "4 + 3 ln d or the parallelism, doubled at each restart",
          "Points in a generation, λ.",
          2,
          1_000_000);
  private static final Option<Double> SIGMA =
      Option.positive("sigma", "1", "The first step size, in first search radii.");
  private static final Option<Boolean> LEARNING_RATE_ADAPTATION =
      Option.flag(
          "learningRateAdaptation",
          "false",
          "Slows the updates as noise takes over (Nomura, Akimoto and Ono 2023).");
  private static final Option<Resampling> RESAMPLING = Resampling.option("1");

  private CmaSolvers() {}

  public static List<SolverType> types() {
    return List.of(
        new SolverType(
            "cma-es",
            1,
            "Learns the scale and the correlations of the parameters from ranked samples.",
            "Hansen 2016, The CMA Evolution Strategy: A Tutorial",
            "Little or no noise, and parameters that interact or differ in sensitivity.",
            List.of(POPULATION, SIGMA, LEARNING_RATE_ADAPTATION, RESAMPLING),
            CmaSolvers::plain),
        ReevaluatingSolvers.UNCERTAINTY_HANDLING,
        ReevaluatingSolvers.THREE_STAGE,
        ReevaluatingSolvers.ADAPTIVE);
  }

  private static Solver plain(Problem problem, Options options) {
    Cma.Settings standard = Cma.Settings.standard(problem.dimension());
    Cma.Settings settings =
        standard
            .withPopulation(
                options.get(POPULATION, Math.max(standard.population(), problem.parallelism())))
            .withSigma(options.get(SIGMA))
            .withLearningRateAdaptation(options.get(LEARNING_RATE_ADAPTATION));
    options
        .find(POPULATION)
        .ifPresent(
            size ->
                GenerationSize.requireRoom(
                    POPULATION, size, Candidate.VECTORS, problem.dimension()));
    if (settings.learningRateAdaptation() && settings.diagonal()) {
      throw new InvalidOptionException(
              "it diverges with the diagonal model that this many parameters need; use a larger population instead")
          .under(LEARNING_RATE_ADAPTATION.name());
    }
    return new CmaEs(
        new Restarts(problem, settings, options.find(POPULATION).isEmpty()),
        new Contest(options.get(RESAMPLING), problem));
  }
}
