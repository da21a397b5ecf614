package dev.sluice.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.log.LogRecord;
import dev.sluice.optimizer.Randomness;
import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.study.Budget;
import dev.sluice.study.Params;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The race and the measurement, in the situations where an answer can mislead. */
class EndingTest {
  private static final String PLANE = "parameters: {x: {size: 2, min: -2, max: 4, start: 2}}";

  @Test
  void boundsThatAreFarTooWideNeverGiveAWorseAnswer() {
    ToDoubleFunction<double[]> truth =
        k -> square(Math.log(k[0] / 0.5)) + square(Math.log(k[1] / 2)) + square(Math.log(k[2] / 4));

    List<Result> results =
        runs(
            10,
            seed ->
                AskTell.run(
                    study(
                        "parameters: {x: {size: 3, min: 6e-6, max: 1.6e5, start: 10}}",
                        "",
                        seed % 2 == 0 ? "evaluations: 1000" : "evaluations: 40",
                        seed),
                    (p, s) -> truth.applyAsDouble(p.flat()) + 0.3 * noise(s)));

    assertThat(results)
        .allMatch(it -> truth.applyAsDouble(answer(it)) < 12.5)
        .anyMatch(Result::keptStart);
    assertThat(results)
        .filteredOn(Result::keptStart)
        .allMatch(it -> it.recommendation().equals(it.start()) && hasNote(it, "The start is kept"));
  }

  @Test
  void aLossThatOnlyTheMeasurementShowsKeepsTheStart() {
    MemoryLog log = new MemoryLog();
    Coordinator coordinator = new Coordinator(study(PLANE, "", "evaluations: 1000", 1), log);
    boolean measuring = false;
    for (int read = 0; coordinator.result() == null; ) {
      Request request = coordinator.next(0);
      for (; read < log.records.size(); read++) {
        measuring |= log.records.get(read) instanceof LogRecord.Asked asked && asked.measurement();
      }
      double mean = (measuring ? -1 : 1) * squares(request.params().flat());
      coordinator.hear(
          Reply.of(
              request.id(),
              Arrays.stream(request.seeds()).mapToDouble(s -> mean + noise(s)).toArray()),
          0);
    }

    assertThat(coordinator.result().keptStart()).isTrue();
    assertThat(answer(coordinator.result())).containsExactly(2, 2);
    assertThat(coordinator.result().recommendation().mean()).isBetween(-9.5, -6.5);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDriftingLoadShowsNoGainAndIsNamed(boolean commonSeeds) {
    List<Result> results =
        runs(
            20,
            seed -> {
              int[] clock = {37 * seed};
              return AskTell.run(
                  study(PLANE + "\ncommonSeeds: " + commonSeeds, "", "evaluations: 1000", seed),
                  (p, s) -> 2 * Math.sin(2 * Math.PI * clock[0]++ / 150) + 0.1 * noise(s));
            });

    assertThat(results).filteredOn(it -> it.gain().shown()).hasSizeLessThanOrEqualTo(1);
    assertThat(results).filteredOn(it -> hasNote(it, "drifted")).hasSizeGreaterThanOrEqualTo(15);
  }

  /** Two candidates are always both measured, so a kept start cannot flatter the count. */
  @ParameterizedTest
  @ValueSource(ints = {40, 600})
  @Tag("full")
  void underAWanderingLoadTheIntervalOfADifferenceHoldsZero(int evaluations) {
    String budget = "evaluations: %1$d, measurement: %1$d".formatted(evaluations);
    List<Result> results =
        runs(
            200,
            seed ->
                AskTell.run(
                    study("candidates: {a: {x: 1}, b: {x: 2}}", "", budget, seed),
                    wandering(seed)));

    long held = results.stream().filter(it -> it.ranking().get(1).behind().low() <= 0).count();
    System.out.println("Wandering load, " + evaluations + " samples: held in " + held + " of 200");
    assertThat(held).isGreaterThanOrEqualTo(186);
  }

  @Test
  @Tag("full")
  void underAWanderingLoadTheGainOfAStudyHoldsZero() {
    List<Result> results =
        runs(200, seed -> AskTell.run(study(PLANE, "", "evaluations: 300", seed), wandering(seed)));

    long held =
        results.stream().filter(it -> it.gain().low() <= 0 && it.gain().high() >= 0).count();
    System.out.println("Wandering load, whole studies: held in " + held + " of 200");
    assertThat(held).isGreaterThanOrEqualTo(186);
  }

  @Test
  void aGainOfAQuarterInAGamesScoreIsUsuallyShown() {
    List<Result> results =
        runs(
            30,
            seed ->
                AskTell.run(
                    study(PLANE + "\ngoal: maximize", "range: [0, 1]", "evaluations: 2000", seed),
                    (p, s) ->
                        new Randomness(s).uniform() < (p.flat()[0] < 1.9 ? 0.75 : 0.5) ? 1 : 0));

    List<Result> found = results.stream().filter(it -> answer(it)[0] < 1.9).toList();
    long shown = found.stream().filter(it -> it.gain().shown()).count();
    System.out.println(
        "A gain of 0.25: found in " + found.size() + " of 30, and shown in " + shown);
    assertThat(found).hasSizeGreaterThanOrEqualTo(15);
    assertThat(shown).isGreaterThanOrEqualTo(found.size() * 6L / 10);
  }

  @Test
  void aStartThatFailsIsSaidToFail() {
    Result result =
        AskTell.run(
            study(PLANE, "", "evaluations: 300", 1),
            (p, s) -> p.flat()[0] > 1.9 ? Double.NaN : squares(p.flat()) + noise(s));

    assertThat(result.keptStart()).isFalse();
    assertThat(result.notes())
        .anyMatch(it -> it.startsWith("The start fails"))
        .noneMatch(it -> it.contains("No gain"));
  }

  @Test
  void aGivenMeasurementHasThatSize() {
    Result result =
        AskTell.run(study(PLANE, "", "evaluations: 2000, measurement: 400", 1), EndingTest::bowl);

    assertThat(result.evaluations()).isEqualTo(2000);
    assertThat(result.start().samples())
        .isEqualTo(result.recommendation().samples())
        .isEqualTo(200);
  }

  @Test
  void aStoppedStudyGivesWhatWasConfirmed() {
    Result atOptimum = stoppedMidway(x -> squares(x) == 8 ? 0 : 20 + squares(x));
    Result improved = stoppedMidway(EndingTest::squares);

    assertThat(atOptimum.keptStart()).isTrue();
    assertThat(answer(atOptimum)).containsExactly(2, 2);
    assertThat(improved.notes()).anyMatch(it -> it.contains("had confirmed"));
    assertThat(squares(answer(improved))).isLessThan(2);
  }

  @Test
  void aTargetEndsTheStudyOnceItIsTrulyReached() {
    List<Result> results =
        runs(
            20,
            seed ->
                AskTell.run(
                    study(PLANE, "", "evaluations: 100000, target: 1", seed), EndingTest::bowl));

    assertThat(results)
        .allMatch(it -> it.stopReason() == Result.StopReason.TARGET)
        .allMatch(it -> it.evaluations() < 5000 && squares(answer(it)) <= 1);
  }

  @Test
  void luckySamplesDoNotReachATarget() {
    List<Result> results =
        runs(
            20,
            seed ->
                AskTell.run(
                    study(PLANE, "", "evaluations: 1000, target: -0.05", seed), EndingTest::bowl));

    assertThat(results).allMatch(it -> it.stopReason() == Result.StopReason.EVALUATIONS);
  }

  @Test
  void aToleranceEndsTheStudyWhenLessThanItIsLeft() {
    List<Result> results =
        runs(
            20,
            seed ->
                AskTell.run(
                    study(PLANE, "", "evaluations: 100000, tolerance: 1", seed), EndingTest::bowl));

    assertThat(results)
        .allMatch(it -> it.stopReason() == Result.StopReason.TOLERANCE)
        .allMatch(it -> it.evaluations() < 20_000 && squares(answer(it)) < 1);
  }

  @Test
  void aStudyThatReachedItsTargetGoesOnToALowerOne() {
    MemoryLog log = new MemoryLog();
    Result first = Fixtures.finish(withTarget(0.45), log);
    Result second = Fixtures.finish(withTarget(0.15), log);

    assertThat(first.stopReason())
        .isEqualTo(second.stopReason())
        .isEqualTo(Result.StopReason.TARGET);
    assertThat(second.evaluations()).isGreaterThan(first.evaluations());
    assertThat(Fixtures.finish(withTarget(0.15), log)).isEqualTo(second);
  }

  private static Study withTarget(double target) {
    return Fixtures.bowlStudy("cma-es", 2, "")
        .withBudget(new Budget(20_000L, null, null, target, null));
  }

  private static Result stoppedMidway(ToDoubleFunction<double[]> truth) {
    Coordinator coordinator =
        new Coordinator(study(PLANE, "", "evaluations: 10000", 1), new MemoryLog());
    while (coordinator.evaluations() < 800) {
      Request request = coordinator.next(0);
      double mean = truth.applyAsDouble(request.params().flat());
      coordinator.hear(
          Reply.of(
              request.id(),
              Arrays.stream(request.seeds()).mapToDouble(s -> mean + noise(s)).toArray()),
          0);
    }
    coordinator.stop(0);
    return coordinator.result();
  }

  /** AR(1) with 0.95 per call, and a little noise beside it. */
  private static ToDoubleBiFunction<Params, Integer> wandering(int seed) {
    Randomness random = new Randomness(~seed);
    double[] load = {0};
    return (p, s) -> {
      load[0] = 0.95 * load[0] + random.gaussian();
      return load[0] + 0.3 * noise(s);
    };
  }

  private static Study study(String head, String simulator, String budget, int seed) {
    return Fixtures.study(
        "%s\nsimulator: {name: s, %s}\nsolver: cma-es\nbudget: {%s}\nseed: %d"
            .formatted(head, simulator, budget, seed));
  }

  private static List<Result> runs(int count, IntFunction<Result> run) {
    int first = Integer.getInteger("firstSeed", 0);
    return IntStream.range(first, first + count).mapToObj(run).toList();
  }

  private static boolean hasNote(Result result, String words) {
    return result.notes().stream().anyMatch(it -> it.contains(words));
  }

  private static double[] answer(Result result) {
    return ((List<?>) result.recommendation().params().get("x"))
        .stream().mapToDouble(it -> ((Number) it).doubleValue()).toArray();
  }

  private static double bowl(Params params, int seed) {
    return squares(params.flat()) + noise(seed);
  }

  private static double noise(int seed) {
    return new Randomness(seed).gaussian();
  }

  private static double squares(double[] x) {
    return Arrays.stream(x).map(EndingTest::square).sum();
  }

  private static double square(double x) {
    return x * x;
  }
}
