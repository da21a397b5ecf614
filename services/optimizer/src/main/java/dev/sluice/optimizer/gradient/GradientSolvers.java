package dev.sluice.optimizer.gradient;

import dev.sluice.optimizer.SolverType;
import dev.sluice.optimizer.option.Option;
import java.util.List;

/** The finite-difference methods, as the catalogue lists them. */
public final class GradientSolvers {
  private static final String PAPER =
      "Cauwet, Liu, Rozière and Teytaud 2016, Algorithm Portfolios for Noisy Optimization";

  private static final Option<Double> GAMMA =
      Option.number(
          "gamma",
          "0.1",
          "The radius of the differences is c / n^gamma. A smaller one takes more points an axis.",
          "of at least 0.05 and below 0.5",
          value -> value >= 0.05 && value < 0.5);
  private static final Option<Double> GAIN =
      Option.positive(
          "a", "2 / each axis's measured curvature", "The step is a / n times the gradient.");
  private static final Option<Double> FABIAN_RADIUS = radius("c", "1");

  private static final Option<Double> NEWTON_RADIUS = radius("a", "2");
  private static final Option<Double> ALPHA =
      exponent("alpha", "0.3", "The radius is a / n^alpha, and a step is at most half of it.");
  private static final Option<Double> SAMPLES =
      Option.positive("b", "1", "The samples per point in the first iteration.");
  private static final Option<Double> BETA =
      exponent("beta", "2", "The samples per point are b · n^beta.");
  private static final Option<Boolean> DOWNHILL =
      Option.flag(
          "downhill", "true", "Goes downhill where the curvature is negative, unlike the paper.");

  private GradientSolvers() {}

  public static List<SolverType> types() {
    return List.of(
        new SolverType(
            "fabian",
            1,
            "Gradient descent on finite differences that cancel the higher derivatives.",
            PAPER + ", Algorithm 5",
            "A very smooth function with one minimum, constant noise, and a large budget.",
            List.of(GAMMA, GAIN, FABIAN_RADIUS),
            (problem, options) ->
                new Fabian(
                    problem,
                    options.get(GAMMA),
                    options.get(GAIN, Double.NaN),
                    options.get(FABIAN_RADIUS))),
        new SolverType(
            "newton",
            1,
            "Newton's method on averaged finite differences, within a shrinking radius.",
            PAPER + ", Algorithm 6",
            "A nearly quadratic function of few parameters, with little noise.",
            List.of(NEWTON_RADIUS, ALPHA, SAMPLES, BETA, DOWNHILL),
            (problem, options) ->
                new Newton(
                    problem,
                    new Newton.Parameters(
                        options.get(NEWTON_RADIUS),
                        options.get(ALPHA),
                        options.get(SAMPLES),
                        options.get(BETA),
                        options.get(DOWNHILL)))));
  }

  private static Option<Double> radius(String name, String shownDefault) {
    return Option.number(
        name,
        shownDefault,
        "The first radius of the differences, in first search radii.",
        "from 1e-12 to 1e12",
        value -> value >= 1e-12 && value <= 1e12);
  }

  private static Option<Double> exponent(String name, String shownDefault, String description) {
    return Option.number(
        name, shownDefault, description, "from 0 to 10", value -> value >= 0 && value <= 10);
  }
}
