package dev.sluice.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.log.Seeds;
import dev.sluice.optimizer.Randomness;
import dev.sluice.study.Params;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class AnswerTest {
  private static Study study(String simulator, long seed) {
    return study(simulator, seed, "auto");
  }

  private static Study study(String simulator, long seed, String solver) {
    return Fixtures.study(
        "parameters: {x: {size: 2, min: -1, max: 1}}\nsimulator: {name: s, %s}\nbudget: {evaluations: 300}\nseed: %d\nsolver: %s"
            .formatted(simulator, seed, solver));
  }

  private static double squares(Params params) {
    return Arrays.stream(params.flat()).map(x -> (x - 0.5) * (x - 0.5)).sum();
  }

  @Test
  void pureNoiseAveragesZeroAndShowsNoGain() {
    List<Result> results =
        LongStream.range(0, 300)
            .mapToObj(
                seed ->
                    AskTell.run(study("", seed, "ranks"), (p, s) -> new Randomness(s).gaussian()))
            .toList();

    assertThat(
            results.stream().mapToDouble(it -> it.recommendation().mean()).average().orElseThrow())
        .isCloseTo(0, within(0.05));
    assertThat(results)
        .filteredOn(it -> it.recommendation().low() <= 0 && 0 <= it.recommendation().high())
        .hasSizeGreaterThanOrEqualTo(285);
    assertThat(results).filteredOn(it -> it.gain().shown()).hasSizeLessThanOrEqualTo(8);
    assertThat(results)
        .allMatch(
            it -> it.gain().shown() != it.notes().contains("No gain over the start was shown."));
  }

  @Test
  void withoutNoiseTheIntervalHasNoWidthAndFewSamples() {
    Result.Point found = AskTell.run(study("", 1), (p, seed) -> 0.1 + squares(p)).recommendation();

    assertThat(found.low()).isEqualTo(found.mean()).isEqualTo(found.high());
    assertThat(found.samples()).isLessThan(20);
  }

  @Test
  void aConstantSaysThatItSawNoDifference() {
    Result result = AskTell.run(study("", 1), (p, seed) -> 4);

    assertThat(result.recommendation().mean()).isEqualTo(4);
    assertThat(result.notes()).anyMatch(note -> note.contains("saw no difference"));
  }

  @Test
  void noSuccessSeenStillLeavesRoomForSome() {
    Result result = AskTell.run(study("range: [0, 1]", 1), (p, seed) -> 0);

    assertThat(result.recommendation().low()).isZero();
    assertThat(result.recommendation().high()).isBetween(0.005, 0.5);
    assertThat(result.notes()).anyMatch(note -> note.contains("saw no difference"));
  }

  @Test
  void countsThatAreAllZeroAtTheAnswerStillGetAWidth() {
    Study study =
        Fixtures.study(
            "parameters: {x: {size: 2, min: -1, max: 1}}\nsimulator: {name: s}\nsolver: cma-es\nbudget: {evaluations: 1000}");

    Result.Point found =
        AskTell.run(
                study, (p, seed) -> Math.floor(10 * squares(p) * new Randomness(seed).uniform()))
            .recommendation();

    assertThat(found.mean()).isZero();
    assertThat(found.high()).isPositive();
  }

  @Test
  void oneBadSeedThatAGenerationSharesDoesNotFailTheStudy() {
    Study study = Fixtures.bowlStudy("{name: cma-es, population: 700}", 3000, "commonSeeds: true");
    int bad = new Seeds(study.seed()).at(0);

    Result result = AskTell.run(study, (p, seed) -> seed == bad ? Double.NaN : squares(p));

    assertThat(result.failedEvaluations()).isEqualTo(700);
    assertThat(result.state()).isEqualTo(Result.State.FINISHED);
  }

  @Test
  void failuresCountAsTheFailureValue() {
    Result result =
        AskTell.run(
            study("failureValue: 10", 1),
            (p, seed) -> seed % 2 == 0 ? Double.NEGATIVE_INFINITY : 0);

    Result.Point found = result.recommendation();
    assertThat(result.failedEvaluations()).isBetween(110L, 190L);
    assertThat(found.mean())
        .isCloseTo(10.0 * (double) found.failed() / (double) found.samples(), within(1e-9))
        .isPositive();
  }

  @Test
  void aValueOutsideTheRangeFailsTheStudy() {
    Result result = AskTell.run(study("range: [0, 1]", 1), (p, seed) -> 1.5);

    assertThat(result.state()).isEqualTo(Result.State.FAILED);
    assertThat(result.error()).contains("1.5", "simulator.range");
  }

  @Test
  void commonSeedsCancelAnOffsetInTheGain() {
    Study study =
        Fixtures.study(
            "parameters: {x: {size: 2, min: -1, max: 1}}\nsimulator: {name: s}\nbudget: {evaluations: 1000}\ncommonSeeds: true");

    Result result =
        AskTell.run(study, (p, seed) -> squares(p) + 1000 * new Randomness(seed).gaussian());

    assertThat(result.gain().shown()).isTrue();
    assertThat(result.gain().mean()).isCloseTo(0.5, within(0.01));
  }
}
