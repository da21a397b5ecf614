package dev.sluice.engine;

import dev.sluice.engine.warm.WarmStarts;
import dev.sluice.optimizer.Randomness;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import dev.sluice.study.StudyReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Measures the table of docs/warm-start.md. Arguments: a solver, the first seed, and how many. */
public final class WarmStartRegret {
  private record Landscape(String name, int dimension, ToDoubleFunction<double[]> regret) {}

  private static final List<Landscape> LANDSCAPES =
      List.of(
          new Landscape("sphere", 5, z -> Arrays.stream(z).map(x -> x * x).sum()),
          new Landscape(
              "ellipsoid",
              10,
              z ->
                  IntStream.range(0, 10)
                      .mapToDouble(i -> Math.pow(30, (i * 7 + 3) % 10 / 9.0 - 0.5) * z[i] * z[i])
                      .sum()),
          new Landscape("absolute", 6, z -> 2 * Arrays.stream(z).map(Math::abs).sum()));

  private WarmStartRegret() {}

  public static void main(String[] arguments) throws IOException {
    String solver = arguments[0];
    int firstSeed = Integer.parseInt(arguments[1]);
    int seeds = Integer.parseInt(arguments[2]);
    for (Landscape landscape : LANDSCAPES) {
      int d = landscape.dimension();
      double[][] regrets = new double[4][seeds];
      for (int i = 0; i < seeds; i++) {
        int seed = firstSeed + i;
        Randomness random = new Randomness(seed);
        double[] best =
            IntStream.range(0, d).mapToDouble(unused -> 6 * random.uniform() - 3).toArray();
        double[] elsewhere =
            IntStream.range(0, d).mapToDouble(unused -> 6 * random.uniform() - 3).toArray();
        Study study = study(solver, d, 5, seed, 150);
        regrets[0][i] = regret(landscape, best, study, null);
        regrets[1][i] =
            regret(
                landscape,
                best,
                study,
                table(landscape, best, study(solver, d, best[0] - 1, seed, 1000)));
        regrets[2][i] =
            regret(
                landscape,
                best,
                study,
                table(landscape, best, study(solver, d - 1, 5, seed, 1000)));
        regrets[3][i] =
            regret(
                landscape,
                best,
                study,
                table(landscape, elsewhere, study(solver, d, 5, seed, 1000)));
      }
      double[] medians =
          Arrays.stream(regrets).mapToDouble(each -> new Median().evaluate(each)).toArray();
      System.out.printf(
          "%s-%d: alone %.3f; widened %.2fx, added %.2fx, misleading %.2fx%n",
          landscape.name(),
          d,
          medians[0],
          medians[1] / medians[0],
          medians[2] / medians[0],
          medians[3] / medians[0]);
    }
  }

  private static Study study(String solver, int dimension, double firstMax, int seed, int budget) {
    String parameters =
        IntStream.range(0, dimension)
            .mapToObj(i -> "x%d: {min: -5, max: %s}".formatted(i, i == 0 ? firstMax : 5))
            .collect(Collectors.joining(", "));
    String text =
        "{parameters: {%s}, simulator: {name: f}, solver: %s, seed: %d, budget: {evaluations: %d}}"
            .formatted(parameters, solver, seed, budget);
    return StudyReader.parse(text.getBytes(StandardCharsets.UTF_8), "study");
  }

  /** Runs the old study, and gives its evaluations as CSV. */
  private static String table(Landscape landscape, double[] best, Study old) {
    StringBuilder csv = new StringBuilder("seed,value");
    old.parameters().forEach(each -> csv.append(',').append(each.name()));
    AskTell.run(
        old,
        (params, seed) -> {
          double value = mean(landscape, best, params.flat()) + new Randomness(seed).gaussian();
          csv.append('\n').append(seed).append(',').append(value);
          Arrays.stream(params.flat()).forEach(x -> csv.append(',').append(x));
          return value;
        });
    return csv.toString();
  }

  private static double regret(Landscape landscape, double[] best, Study study, String table)
      throws IOException {
    if (table != null) {
      Path file = Files.writeString(Files.createTempFile("old", ".csv"), table);
      study = WarmStarts.load(WarmStarts.adding(study, file.getParent(), List.of(file)));
      Files.delete(file);
    }
    Result result =
        AskTell.run(
            study,
            (params, seed) ->
                mean(landscape, best, params.flat()) + new Randomness(seed).gaussian());
    return mean(
        landscape,
        best,
        result.recommendation().params().values().stream().mapToDouble(x -> (Double) x).toArray());
  }

  /** A parameter that the point lacks is at 0, its start. */
  private static double mean(Landscape landscape, double[] best, double[] point) {
    double[] z = Arrays.copyOf(point, best.length);
    Arrays.setAll(z, i -> z[i] - best[i]);
    return landscape.regret().applyAsDouble(z);
  }
}
