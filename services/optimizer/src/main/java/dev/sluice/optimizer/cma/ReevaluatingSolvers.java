package dev.sluice.optimizer.cma;

import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverType;
import dev.sluice.optimizer.cma.AdaptiveReevaluation.Rule;
import dev.sluice.optimizer.cma.AdaptiveReevaluation.Weights;
import dev.sluice.optimizer.option.GenerationSize;
import dev.sluice.optimizer.option.Option;
import dev.sluice.optimizer.option.Options;
import java.util.List;

/** The three solvers that Dinu (2024) compares, with that thesis's settings as defaults. */
final class ReevaluatingSolvers {
  private static final String THESIS =
      "Dinu 2024, An Adaptive Re-evaluation Method for Evolution Strategy under Additive Noise";

  private static final Option<Integer> POPULATION =
      Option.whole("population", "100", "Points in a generation, λ.", 2, 1_000_000);
  private static final Option<Double> SIGMA =
      Option.positive(
          "sigma", "0.5", "The first step size, in first search radii: a tenth of a bounded axis.");
  private static final Option<Double> CAP =
      fraction("cap", "0.01", "The largest share of the budget that one point gets.");

  private static final Option<Integer> POINTS =
      Option.whole("points", "10000", "The points of all three stages together.", 14, 1 << 30);
  private static final Option<Double> STAGE_GROWTH =
      factor("growth", "10", "The factor between two stages' samples per point.");

  private static final Option<Double> REEVALUATED =
      fraction("reevaluated", "0.1", "The share of the points measured twice, besides two.");
  private static final Option<Double> THETA =
      fraction("theta", "0.2", "The rank change that is tolerated, θ; at 1, that of pure noise.");
  private static final Option<Double> GROWTH =
      factor("growth", "1.5", "The factor on the samples per point when ranks are uncertain.");

  private static final Option<Rule> RULE =
      Option.choice(
          "rule", Rule.GUARDED, "The rule for M: guarded, unbiased, or printed, which stalls.");
  private static final Option<Weights> WEIGHTS =
      Option.choice("weights", Weights.RANK, "What moves the mean: rank, or proportional (Eq. 5).");
  private static final Option<Double> NOISE_SHARE =
      fraction(
          "noiseShare",
          "0.2",
          "The most of a generation's variance that the guarded rule leaves to noise.");
  private static final Option<Double> ALPHA =
      fraction("alpha", "0.1", "The smoothing rate of the gradient, α.");
  private static final Option<Double> BETA =
      fraction("beta", "0.1", "The smoothing rate of the samples per point, β.");
  private static final Option<Double> LIPSCHITZ =
      Option.positive(
          "lipschitz",
          "estimated",
          "K, the largest second derivative, with lengths in first search radii.");
  private static final Option<Double> NOISE =
      Option.number(
          "noise",
          "estimated",
          "τ, the standard deviation of one sample.",
          "of at least 0",
          value -> value >= 0);

  static final SolverType THREE_STAGE =
      new SolverType(
          "three-stage-cma-es",
          1,
          "CMA-ES whose samples per point rise in three planned stages.",
          THESIS + ", Section 2.2.1",
          "A large budget that is known in advance, and a plan that nothing can upset.",
          List.of(POPULATION, SIGMA, CAP, POINTS, STAGE_GROWTH),
          (problem, options) ->
              create(
                  problem,
                  options,
                  new ThreeStages(options.get(POINTS), options.get(STAGE_GROWTH))));

  static final SolverType UNCERTAINTY_HANDLING =
      new SolverType(
          "uh-cma-es",
          1,
          "CMA-ES that takes more samples when measuring points again changes their ranks.",
          "Hansen et al. 2009, as in " + THESIS + ", Section 2.2.2",
          "A large budget, and noise of an unknown kind, heavy tails included.",
          List.of(POPULATION, SIGMA, CAP, REEVALUATED, THETA, GROWTH),
          (problem, options) ->
              create(
                  problem,
                  options,
                  new UncertaintyHandling(
                      options.get(REEVALUATED),
                      options.get(THETA),
                      options.get(GROWTH),
                      problem.commonSeeds())));

  static final SolverType ADAPTIVE =
      new SolverType(
          "ar-cma-es",
          1,
          "CMA-ES that takes as many samples as maximize a bound on the gain per evaluation.",
          THESIS + ", Section 3",
          "Millions of cheap evaluations of a smooth function with additive noise.",
          List.of(
              POPULATION, SIGMA, CAP, RULE, WEIGHTS, NOISE_SHARE, ALPHA, BETA, LIPSCHITZ, NOISE),
          ReevaluatingSolvers::adaptive);

  private ReevaluatingSolvers() {}

  private static Solver adaptive(Problem problem, Options options) {
    AdaptiveReevaluation.Parameters parameters =
        new AdaptiveReevaluation.Parameters(
            options.get(RULE),
            options.get(WEIGHTS),
            options.get(ALPHA),
            options.get(BETA),
            options.get(LIPSCHITZ, Double.NaN),
            options.get(NOISE, Double.NaN),
            options.get(NOISE_SHARE));
    return create(problem, options, new AdaptiveReevaluation(parameters, problem));
  }

  private static Solver create(Problem problem, Options options, Reevaluation reevaluation) {
    Cma.Settings settings =
        Cma.Settings.standard(problem.dimension())
            .withPopulation(options.get(POPULATION))
            .withSigma(options.get(SIGMA));
    GenerationSize.requireRoom(
        POPULATION, settings.population(), Candidate.VECTORS, problem.dimension());
    return new ReevaluatingCmaEs(
        new Restarts(problem, settings, false), reevaluation, options.get(CAP));
  }

  private static Option<Double> fraction(String name, String shownDefault, String description) {
    return Option.number(
        name, shownDefault, description, "above 0 and at most 1", value -> value > 0 && value <= 1);
  }

  private static Option<Double> factor(String name, String shownDefault, String description) {
    return Option.number(
        name, shownDefault, description, "from 1 to 1000", value -> value >= 1 && value <= 1000);
  }
}
