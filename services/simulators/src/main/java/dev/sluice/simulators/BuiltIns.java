package dev.sluice.simulators;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** The built-in simulators, by name. Their limits keep the cost of one sample small. */
public final class BuiltIns {
  private static final int MAX_DIMENSION = 100_000;
  private static final double HUGE = 1e100;
  private static final Map<String, BiFunction<Settings, Integer, Model>> MODELS = models();

  private BuiltIns() {}

  public static List<String> names() {
    return List.copyOf(MODELS.keySet());
  }

  /**
   * The model for a study with {@code dimension} numbers among its parameters.
   *
   * @throws IllegalArgumentException with a message for users, if the name, an option or the
   *     dimension is wrong
   */
  public static Model create(String name, Map<String, Object> options, int dimension) {
    BiFunction<Settings, Integer, Model> factory = MODELS.get(name);
    if (factory == null) {
      throw new IllegalArgumentException(
          "there is no built-in simulator '%s'; the built-ins are %s"
              .formatted(name, String.join(", ", names())));
    }
    require(
        dimension >= 1 && dimension <= MAX_DIMENSION,
        name + " takes from 1 to " + MAX_DIMENSION + " parameters",
        dimension);
    Settings settings = new Settings(name, options);
    Model model = factory.apply(settings, dimension);
    settings.refuseUnread();
    return model;
  }

  private static Map<String, BiFunction<Settings, Integer, Model>> models() {
    Map<String, BiFunction<Settings, Integer, Landscape>> functions = new LinkedHashMap<>();
    functions.put("sphere", (o, d) -> Functions.sphere(d, power(o)));
    functions.put("transformed-sphere", (o, d) -> Functions.transformedSphere(d, power(o)));
    functions.put("ellipsoid", (o, d) -> Functions.ellipsoid(d, condition(o), false));
    functions.put("rotated-ellipsoid", (o, d) -> Functions.ellipsoid(d, condition(o), true));
    functions.put("hyper-ellipsoid", (o, d) -> Functions.hyperEllipsoid(d, false));
    functions.put("rotated-hyper-ellipsoid", (o, d) -> Functions.hyperEllipsoid(d, true));
    functions.put("rastrigin", (o, d) -> Functions.rastrigin(d));
    functions.put("trid", (o, d) -> Functions.trid(d));
    functions.put("cosine-mixture", (o, d) -> Functions.cosineMixture(d));
    functions.put("bohachevsky", (o, d) -> Functions.bohachevsky(atLeastTwo("bohachevsky", d)));
    functions.put("schwefel02", (o, d) -> Functions.schwefel02(d));
    functions.put("rosenbrock", (o, d) -> Functions.rosenbrock(atLeastTwo("rosenbrock", d)));

    Map<String, BiFunction<Settings, Integer, Model>> models = new LinkedHashMap<>();
    models.put("cartpole", BuiltIns::cartPole);
    models.put("inventory", BuiltIns::inventory);
    functions.forEach((name, make) -> models.put(name, (o, d) -> noisy(make.apply(o, d), o, d)));
    return models;
  }

  private static Model noisy(Landscape function, Settings options, int dimension) {
    Landscape landscape =
        function
            .shifted(options.vector("shift", dimension))
            .scaled(
                options.number("scale", 1, 1 / HUGE, HUGE),
                options.number("offset", 0, -HUGE, HUGE));
    String kind =
        options.word("noiseModel", List.of("gaussian", "symmetric", "asymmetric", "bernoulli"));
    if (kind.equals("bernoulli")) {
      return new BernoulliNoise(landscape);
    }
    double level = options.number("noise", 1, 0, HUGE);
    return kind.equals("gaussian")
        ? new GaussianNoise(landscape, level, options.number("z", 0, 0, 100))
        : new PerturbationNoise(landscape, level, kind.equals("asymmetric"));
  }

  private static Model cartPole(Settings options, int dimension) {
    int neurons = options.whole("neurons", 4, 1, 64);
    double gusts = options.number("noise", 7, 0, 100);
    options.refuseUnread();
    int weights = CartPole.weights(neurons);
    require(
        dimension == weights,
        "cartpole with " + neurons + " neurons takes " + weights + " weights (6 × neurons + 1)",
        dimension);
    return new CartPole(gusts);
  }

  private static Model inventory(Settings options, int dimension) {
    require(dimension == 2, "inventory takes 2 parameters, s and then S", dimension);
    return new Inventory(options.whole("periods", 30, 1, 10_000));
  }

  private static double power(Settings options) {
    return options.number("power", 2, 0.01, 100);
  }

  private static double condition(Settings options) {
    return options.number("condition", 100, 1, HUGE);
  }

  private static int atLeastTwo(String name, int dimension) {
    require(dimension >= 2, name + " takes at least 2 parameters", dimension);
    return dimension;
  }

  private static void require(boolean holds, String rule, int dimension) {
    if (!holds) {
      throw new IllegalArgumentException(rule + ", but the study has " + dimension);
    }
  }
}
