package dev.sluice.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.log.LogRecord;
import dev.sluice.optimizer.Randomness;
import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole studies with {@code auto}, on kinds of problem that defeat a naive search. */
class SearchCasesTest {
  /** {@code -Dsluice.seedShift=N} runs these tests with other seeds. */
  private static final long SHIFT = Long.getLong("sluice.seedShift", 0);

  private interface Simulator {
    double sample(double[] x, Randomness random);
  }

  @Test
  void findsTheSmallPartOfTheBoxThatWorks() {
    Simulator mostlyFailing =
        (w, random) ->
            Math.max(w[0], w[1]) > 0.25 ? Double.NaN : distance(w, 0.2) + 0.01 * random.gaussian();

    for (Result result : runs(8, "w: {size: 4, min: 0, max: 1}", 1000, "", mostlyFailing)) {
      assertThat(result.state()).as(result.error()).isEqualTo(Result.State.FINISHED);
      assertThat(distance(answer(result), 0.2)).isLessThan(0.08);
    }
  }

  @Test
  void spendsAFairShareBeforeItAsksForAStartThatWorks() {
    Result result =
        runs(1, "t: {size: 5, min: 0, max: 10}", 2000, "", (t, random) -> Double.NaN).get(0);

    assertThat(result.evaluations()).isBetween(500L, 600L);
    assertThat(result.error()).contains("give a start there");
  }

  @Test
  void usuallyFindsAnOrderThatNobodyStated() {
    Simulator ordered =
        (t, random) ->
            IntStream.range(1, 5).anyMatch(i -> t[i - 1] >= t[i])
                ? Double.NaN
                : IntStream.range(0, 5).mapToDouble(i -> Math.pow(t[i] - 2 * i - 1, 2)).sum()
                    + 0.3 * random.gaussian();

    assertThat(runs(7, "t: {size: 5, min: 0, max: 10}", 2000, "", ordered))
        .filteredOn(result -> result.error() == null && result.recommendation().mean() < 0.5)
        .hasSizeGreaterThanOrEqualTo(4);
  }

  @Test
  void settlesASmallGridWithoutNoiseAndEnds() {
    String grid = "a: {min: 1, max: 4, type: integer}, b: {min: 1, max: 5, type: integer}";

    for (Result result :
        runs(5, grid, 500, "", (x, random) -> Math.pow(x[0] - 1.2, 2) + Math.pow(x[1] - 3.9, 2))) {
      assertThat(answer(result)).containsExactly(1, 4);
      assertThat(result.evaluations()).isLessThanOrEqualTo(60);
    }
  }

  @Test
  void repeatsFewPointsOfALargeGridWithoutNoise() {
    List<String> points = new ArrayList<>();
    Simulator counted =
        (x, random) -> {
          points.add(Arrays.toString(x));
          return distance(x, 3.1);
        };

    assertThat(
            answer(
                runs(1, "n: {size: 4, min: -20, max: 20, type: integer}", 5000, "", counted)
                    .get(0)))
        .containsOnly(3);
    assertThat(new HashSet<>(points)).hasSizeGreaterThan(points.size() * 85 / 100);
  }

  @Test
  void isNoWorseThanRandomSearchOnRoundedValues() {
    // Flat but for a well that fills 2% of the box.
    Simulator rounded = (x, random) -> Math.min(3, Math.rint(distance(x, 2.5) / 1.2));
    Randomness random = new Randomness(SHIFT);
    double[] byChance =
        DoubleStream.generate(
                () ->
                    DoubleStream.generate(
                            () ->
                                rounded.sample(
                                    DoubleStream.generate(() -> 10 * random.uniform() - 5)
                                        .limit(3)
                                        .toArray(),
                                    random))
                        .limit(500)
                        .min()
                        .orElseThrow())
            .limit(9)
            .toArray();

    double[] ours =
        runs(9, "x: {size: 3, min: -5, max: 5}", 500, "", rounded).stream()
            .mapToDouble(result -> rounded.sample(answer(result), random))
            .toArray();
    assertThat(median(ours)).isLessThanOrEqualTo(median(byChance));
  }

  @Test
  void narrowsBoundsThatAreFarTooWide() {
    ToDoubleFunction<double[]> mean =
        k ->
            Math.pow(Math.log(k[0] / 0.5), 2)
                + Math.pow(Math.log(k[1] / 2), 2)
                + Math.pow(Math.log(k[2] / 4), 2);

    List<Result> results =
        runs(
            5,
            "k: {size: 3, min: 6e-6, max: 1.6e5, start: 10}",
            1000,
            "",
            (k, random) -> mean.applyAsDouble(k) + 0.3 * random.gaussian());
    assertThat(median(results.stream().map(SearchCasesTest::answer).mapToDouble(mean).toArray()))
        .isLessThan(2);
  }

  @Test
  @Tag("full")
  void doesNotSpoilAnEngineThatIsNearlyTuned() {
    ToDoubleFunction<double[]> elo =
        v ->
            3.84
                - IntStream.range(0, v.length)
                    .mapToDouble(i -> 0.002 * Math.pow(v[i] - (i % 2 == 1 ? 108 : 92), 2))
                    .sum();
    Simulator game =
        (v, random) -> {
          double score = 1 / (1 + Math.pow(10, -elo.applyAsDouble(v) / 400));
          double draw = Math.min(score, 1 - score);
          double luck = random.uniform();
          return luck < draw ? 0.5 : luck < score + draw / 2 ? 1 : 0;
        };

    List<Result> results =
        runs(
            9,
            "v: {size: 30, min: 0, max: 200, type: integer, start: 100}",
            20_000,
            "goal: maximize\nsimulator: {name: s, range: [0, 1]}",
            game);

    assertThat(median(results.stream().map(SearchCasesTest::answer).mapToDouble(elo).toArray()))
        .isGreaterThanOrEqualTo(-0.5);
  }

  @ParameterizedTest
  @CsvSource({"200, false", "5, true"})
  void theRunningEstimateIsTheRecommendationsWithAnHonestError(int size, boolean commonSeeds) {
    Study study =
        Fixtures.study(
            "parameters: {x: {size: %d, min: -5, max: 5}}\nsimulator: {name: s}\nbudget: {evaluations: 3000}\ncommonSeeds: %b\nseed: %d"
                .formatted(size, commonSeeds, SHIFT));
    MemoryLog log = new MemoryLog();
    Coordinator coordinator = new Coordinator(study, log);
    while (coordinator.evaluations() < 2000) {
      Request request = coordinator.next(0);
      double mean = distance(request.params().flat(), 1);
      coordinator.hear(
          Reply.of(
              request.id(),
              Arrays.stream(request.seeds())
                  .mapToDouble(seed -> mean + new Randomness(seed).gaussian())
                  .toArray()),
          0);
    }

    List<LogRecord.Checkpoint> shown =
        log.records.stream()
            .filter(LogRecord.Checkpoint.class::isInstance)
            .map(LogRecord.Checkpoint.class::cast)
            .filter(it -> !Double.isNaN(it.estimate()))
            .toList();
    assertThat(shown).hasSizeGreaterThan(10).allMatch(it -> it.uncertainty() > 0);
    assertThat(shown)
        .filteredOn(
            it -> Math.abs(it.estimate() - distance(it.recommendation(), 1)) < 3 * it.uncertainty())
        .hasSizeGreaterThan(shown.size() * 3 / 4);
  }

  @ParameterizedTest
  @CsvSource({"60, 1, Gaussian process", "1000, 1, by a local model", "1000, 0, found no noise"})
  void saysWhatItChose(long budget, double noise, String words) {
    Result result =
        runs(
                1,
                "x: {size: 3, min: -5, max: 5}",
                budget,
                "",
                (x, random) -> distance(x, 1) + noise * random.gaussian())
            .get(0);

    assertThat(result.notes()).anyMatch(note -> note.startsWith("auto ") && note.contains(words));
  }

  private static List<Result> runs(
      int seeds, String parameters, long budget, String more, Simulator simulator) {
    String simulatorBlock = more.contains("simulator:") ? "" : "simulator: {name: s}";
    String text =
        "parameters: {%s}\n%s\nbudget: {evaluations: %d}\n%s\nseed: "
            .formatted(parameters, simulatorBlock, budget, more);
    return LongStream.range(SHIFT, SHIFT + seeds)
        .mapToObj(
            seed ->
                AskTell.run(
                    Fixtures.study(text + seed),
                    (params, each) -> simulator.sample(params.flat(), new Randomness(each))))
        .toList();
  }

  private static double[] answer(Result result) {
    return result.recommendation().params().values().stream()
        .flatMap(value -> value instanceof List<?> list ? list.stream() : Stream.of(value))
        .mapToDouble(value -> ((Number) value).doubleValue())
        .toArray();
  }

  private static double distance(double[] x, double best) {
    return Arrays.stream(x).map(each -> (each - best) * (each - best)).sum();
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
