package dev.sluice.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.optimizer.Randomness;
import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.Values;
import dev.sluice.study.Params;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import dev.sluice.study.StudyChanges;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CandidatesTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theBestOfTwelveIsFoundAndTheIntervalsHold(boolean commonSeeds) {
    int held = 0;
    for (int seed = 0; seed < 20; seed++) {
      Result result =
          AskTell.run(
              designs(
                  12,
                  "evaluations: 2000",
                  "goal: maximize\nseed: %d\ncommonSeeds: %b".formatted(seed, commonSeeds)),
              CandidatesTest::score);

      assertThat(result.ranking()).hasSize(12);
      assertThat(result.ranking().get(0).name()).isEqualTo("d11");
      assertThat(result.recommendation().params()).isEqualTo(Map.of("n", 11L));
      assertThat(result.gain().shown()).isTrue();
      for (Result.Ranked it : result.ranking()) {
        double truth = 0.5 * (long) it.params().get("n");
        boolean holds = it.low() <= truth && truth <= it.high();
        held +=
            holds && it.behind().low() <= 5.5 - truth && 5.5 - truth <= it.behind().high() ? 1 : 0;
      }
    }
    assertThat(held).isGreaterThanOrEqualTo(228);
  }

  @Test
  void aCloseCallIsLeftOpenAndALargerBudgetSettlesIt() {
    MemoryLog log = new MemoryLog();

    Result few = finish(designs(2, "evaluations: 12", ""), log);
    Result many = finish(designs(2, "evaluations: 5000", ""), log);

    assertThat(few.evaluations()).isEqualTo(12);
    assertThat(few.stopReason()).isEqualTo(Result.StopReason.EVALUATIONS);
    assertThat(few.ranking().get(1).settled()).isFalse();
    assertThat(few.ranking().get(1).moreSamples()).isPositive();
    assertThat(many.stopReason()).isEqualTo(Result.StopReason.CONVERGED);
    assertThat(many.ranking()).allMatch(Result.Ranked::settled);
    assertThat(many.keptStart()).isTrue();
  }

  @Test
  void equalCandidatesEndByTheTolerance() {
    Result result =
        AskTell.run(
            designs(5, "evaluations: 1000000, tolerance: 0.5", ""),
            (p, s) -> new Randomness(s).gaussian());

    assertThat(result.stopReason()).isEqualTo(Result.StopReason.TOLERANCE);
    assertThat(result.evaluations()).isLessThan(2000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"evaluations: 300", "evaluations: 60, measurement: 60"})
  void oneThatAlwaysFailsIsLastWithItsError(String budget) {
    Coordinator coordinator = new Coordinator(designs(3, budget, ""), new MemoryLog());
    while (coordinator.result() == null) {
      Request request = coordinator.next(0);
      coordinator.hear(
          request.params().get("n") == 0
              ? Reply.failed(request.id(), "no licence")
              : answer(request),
          0);
    }

    Result result = coordinator.result();
    assertThat(result.state()).isEqualTo(Result.State.FINISHED);
    assertThat(result.ranking().get(2).name()).isEqualTo("d0");
    assertThat(result.ranking().get(2).error()).isEqualTo("no licence");
    assertThat(result.ranking().get(2).mean()).isNull();
    assertThat(result.notes()).anyMatch(it -> it.startsWith("The start fails"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"evaluations: 600", "evaluations: 90, measurement: 90"})
  void theCheapestDoesNotWinIfItBreaksAConstraint(String budget) {
    AskTell session =
        new AskTell(designs(3, budget, "outputs: [cost, late]\nconstraints: [late <= 0.5]"));
    for (var task = session.ask(1); task.isPresent(); task = session.ask(1)) {
      double n = task.get().params().get("n");
      double noise = 0.1 * new Randomness(task.get().seeds()[0]).gaussian();
      session.tell(
          task.get(),
          Values.ofObjects(List.of(Map.of("cost", n + noise, "late", (n == 0 ? 1 : 0) + noise))),
          "");
    }

    assertThat(session.result().ranking())
        .extracting(Result.Ranked::name)
        .containsExactly("d1", "d2", "d0");
    assertThat(session.result().ranking().get(2).missesLimit()).isTrue();
    assertThat(session.result().recommendation().params()).isEqualTo(Map.of("n", 1L));
  }

  @Test
  void parametersFollowFromTheValuesAndSurviveTheLog() {
    Study study =
        study(
            "candidates: {a: {rule: fifo, w: [1, 2.5], n: 3, on: true}, b: {rule: '7', w: [0.1, 0], n: -4, on: false}}",
            "evaluations: 50");

    Result result = AskTell.run(study, (p, s) -> p.get("n"));

    assertThat(result.recommendation().params())
        .isEqualTo(Map.of("rule", "7", "w", List.of(0.1, 0.0), "n", -4L, "on", false));
    assertThat(StudyChanges.between(study, study)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "candidates: {a: {x: 1, y: 1}, b: {x: 2}} | candidates.b: lacks the parameter 'y'",
        "candidates: {a: {x: 1}} | give 2 to",
        "candidates: {a: {x: [1, 2]}, b: {x: [1]}} | candidates.b.x: has 1 values; give 2",
        "parameters: {x: {min: 0, max: 1}};candidates: {a: {x: 1}, b: {x: 2}} | candidates.b.x: 2 is out of bounds",
        "parameters: {x: {min: 0, max: 1}};candidates: {a: {x: 1}, b: {x: 0, z: 2}} | candidates.b.z",
        "parameters: {x: {choices: [p, q]}};candidates: {a: {x: p}, b: {x: r}} | candidates.b.x",
        "constraints: [x + y <= 3];candidates: {a: {x: 1, y: 1}, b: {x: 2, y: 2}} | candidates.b: breaks"
      })
  void aFaultNamesItsCandidate(String text, String message) {
    assertThatThrownBy(() -> study(text.replace(';', '\n'), "evaluations: 50"))
        .hasMessageContaining(message);
  }

  private static Result finish(Study study, MemoryLog log) {
    Coordinator coordinator = new Coordinator(study, log);
    while (coordinator.result() == null) {
      coordinator.hear(answer(coordinator.next(0)), 0);
    }
    return coordinator.result();
  }

  private static Reply answer(Request request) {
    return Reply.of(
        request.id(),
        Arrays.stream(request.seeds()).mapToDouble(s -> score(request.params(), s)).toArray());
  }

  private static double score(Params params, int seed) {
    long n = (long) params.get("n");
    return 0.5 * (double) n
        + 0.8 * new Randomness(seed).gaussian()
        + 0.6 * new Randomness(seed + ((n + 1) << 32)).gaussian();
  }

  private static Study designs(int count, String budget, String more) {
    return study(
        IntStream.range(0, count)
            .mapToObj(n -> "d%1$d: {n: %1$d}".formatted(n))
            .collect(Collectors.joining(", ", "candidates: {", "}\n" + more)),
        budget);
  }

  private static Study study(String head, String budget) {
    return Fixtures.study(head + "\nsimulator: {name: s}\nbudget: {" + budget + "}");
  }
}
