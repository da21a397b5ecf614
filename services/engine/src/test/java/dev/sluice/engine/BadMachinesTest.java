package dev.sluice.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.engine.SimulatedEvaluator.Flaw;
import dev.sluice.engine.dispatch.EvaluatorStatus;
import dev.sluice.log.LogRecord;
import dev.sluice.log.Seeds;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.Routing;
import dev.sluice.protocol.transport.Stall;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a study makes of broken, slow, mismatched and dying evaluators, in virtual time. */
class BadMachinesTest {
  private static final Study STUDY = Fixtures.bowlStudy("cma-es", 600, "");

  private static final Map<Study, Result> FAULT_FREE = new HashMap<>();

  @ParameterizedTest
  @CsvSource({
    "REFUSES, 1, numpy",
    "FAILS, 1, OSError: no licence",
    "FAILS, 6, OSError: no licence"
  })
  void brokenEvaluatorsAreNamedAndChangeNothing(Flaw flaw, int count, String cause) {
    SimulatedTopic topic = withEightWorkers(STUDY, 1);
    IntStream.range(0, count).forEach(i -> topic.add("bad-" + i, 1, flaw));

    topic.runFor(10);

    assertThat(topic.progress().notice()).contains("Evaluator bad-", cause);
    assertThat(topic.progress().evaluators().get(0).state())
        .isEqualTo(EvaluatorStatus.State.BROKEN);
    assertFaultFree(topic, STUDY);
  }

  @Test
  void aMachineThatFailsNowAndThenChangesNothing() {
    SimulatedTopic topic = withEightWorkers(STUDY, 2);
    SimulatedEvaluator flaky = topic.add("flaky", 2, Flaw.FLAKY);

    assertFaultFree(topic, STUDY);

    assertThat(flaky.evaluations).isGreaterThan(10);
  }

  @Test
  void aMachineThatBreaksMidwayIsTakenBackOnceItIsMended() {
    SimulatedTopic topic = withEightWorkers(STUDY, 4);
    topic.runFor(3);
    topic.evaluators.get(0).flaw = Flaw.FAILS;
    topic.runFor(3);
    assertThat(topic.progress().notice()).contains("good-0 fails where others succeed");

    topic.evaluators.get(0).flaw = Flaw.NONE;
    topic.runFor(7);

    assertThat(topic.progress().evaluators())
        .extracting(EvaluatorStatus::state)
        .containsOnly(EvaluatorStatus.State.SERVING);
    assertFaultFree(topic, STUDY);
  }

  @Test
  void aBrokenEvaluatorIsNotBelievedWhileTheSoundOnesAreAtTheirFirstLongEvaluations() {
    Study study = Fixtures.bowlStudy("cma-es", 60, "");
    SimulatedTopic topic = withEightWorkers(study, 1);
    topic.seconds = seed -> 300;
    topic.add("fails", 1, Flaw.FAILS);
    topic.add("refuses", 1, Flaw.REFUSES);
    assertFaultFree(topic, study);
  }

  @ParameterizedTest
  @CsvSource({
    "REFUSES, 1, numpy",
    "REFUSES, 20, numpy",
    "FAILS, 1, no licence",
    "FAILS, 20, no licence"
  })
  void aSimulatorThatIsBrokenEverywhereFailsTheStudyQuickly(Flaw flaw, int count, String cause) {
    SimulatedTopic topic = new SimulatedTopic(STUDY);
    IntStream.range(0, count).forEach(i -> topic.add("bad-" + i, 1, flaw));

    assertThat(topic.finish().error()).contains(cause);
    assertThat(topic.now).isLessThan(10);
  }

  @Test
  void aLoneEvaluatorsFailuresCostNoSecondEvaluation() {
    SimulatedTopic topic = withEightWorkers(STUDY, 1);

    assertFaultFree(topic, STUDY);

    assertThat(topic.finish().failedEvaluations()).isPositive();
    assertThat(topic.finish().resentEvaluations()).isZero();
    assertThat(topic.sent).extracting(Request::routing).containsOnly(Routing.NONE);
  }

  @Test
  void aPointsFailureCostsOneMoreEvaluationOnAFleet() {
    SimulatedTopic topic = withEightWorkers(STUDY, 8);

    assertFaultFree(topic, STUDY);

    long failed = topic.finish().failedEvaluations();
    assertThat(topic.finish().resentEvaluations()).isBetween(failed, 2 * failed);
  }

  @Test
  void anotherVersionIsNamedAndTheStudySaysWhatItWaitsFor() {
    SimulatedTopic topic = withEightWorkers(STUDY, 1);
    topic.runFor(1);
    topic.add("stale", 8, Flaw.MISMATCHED);
    topic.runFor(3);
    assertThat(topic.progress().notice())
        .isEqualTo("Evaluator stale has version other of the model, and the study has right.");

    topic.kill(topic.evaluators.get(0), 100);
    topic.runFor(30);

    assertThat(topic.progress().stall().reason()).isEqualTo(Stall.Reason.WRONG_VERSION);
    assertThat(topic.progress().notice()).startsWith("Waiting for an evaluator of version right");
    assertFaultFree(topic, STUDY);
  }

  @Test
  void aStudyWhoseSoundEvaluatorsHaveGoneWaitsAndSaysWhy() {
    SimulatedTopic topic = withEightWorkers(STUDY, 1);
    topic.add("bad", 1, Flaw.REFUSES);
    topic.runFor(2);

    topic.kill(topic.evaluators.get(0), 100);
    topic.runFor(30);

    assertThat(topic.progress().stall().reason()).isEqualTo(Stall.Reason.BROKEN_EVALUATORS);
    assertThat(topic.progress().notice()).contains("bad refuses the study: no module named numpy");
    assertFaultFree(topic, STUDY);
  }

  @ParameterizedTest
  @CsvSource({"0.01, 1", "0.01, 8", "0.2, 1", "0.2, 8", "30, 1", "30, 8"})
  void aWorkerThatIs50TimesSlowerDoesNotSetThePace(double seconds, int evaluators) {
    // Finding the slow one takes some tenths of a second, so the study must last longer.
    Study study = seconds < 0.1 ? Fixtures.bowlStudy("cma-es", 4000, "") : STUDY;
    double alone = duration(study, seconds, evaluators, false);

    double ratio = duration(study, seconds, evaluators, true) / alone;

    System.out.printf(
        "%s s each on %d evaluators: %.3f times as long%n", seconds, evaluators, ratio);
    assertThat(ratio).isLessThan(1.15);
  }

  @Test
  void thoseWhoPayByTheCallCanWaitInstead() {
    Study patient = withSimulator("{name: bowl, repeatSlow: false}");
    SimulatedTopic topic = withEightWorkers(patient, 1);
    topic.add("slow", 1, Flaw.NONE).slowdown = 50;

    assertFaultFree(topic, patient);

    Map<String, Long> copies =
        topic.sent.stream().collect(Collectors.groupingBy(Request::id, Collectors.counting()));
    assertThat(topic.sent)
        .filteredOn(it -> copies.get(it.id()) > 1)
        .allMatch(it -> it.seeds()[0] % 50 == 0);
    assertThat(topic.evaluators.get(1).evaluations).isPositive();
  }

  @ParameterizedTest
  @CsvSource({"0.2, 1", "0.2, 8", "0.001, 2"})
  void aSeedThatKillsItsEvaluatorsFailsAloneAndIsNamed(double seconds, int evaluators) {
    int fatal = new Seeds(STUDY.seed()).from(300, 1)[0];
    SimulatedTopic topic = withEightWorkers(STUDY, evaluators);
    topic.seconds = seed -> seconds;
    topic.kills = seed -> seed == fatal;

    List<Stall> stalls = new ArrayList<>();
    while (topic.coordinator.result() == null) {
      topic.runFor(1);
      stalls.add(topic.progress().stall());
    }
    Result result = topic.finish();

    assertThat(topic.deaths).isBetween(3, 7);
    assertThat(stalls).anyMatch(it -> it != null && it.reason() == Stall.Reason.LOST_REQUEST);
    assertThat(topic.log.records)
        .filteredOn(
            it ->
                it instanceof LogRecord.Sampled sampled
                    && sampled.error().contains("seed " + fatal + " was lost"))
        .hasSize(1);
    assertThat(result)
        .usingRecursiveComparison()
        .ignoringFields("resentEvaluations")
        .isEqualTo(
            AskTell.run(
                STUDY, (params, seed) -> seed == fatal ? Double.NaN : Fixtures.bowl(params, seed)));
  }

  @Test
  void longWorkIsResentSoonAfterItsEvaluatorDies() {
    SimulatedTopic topic = withEightWorkers(STUDY, 1);
    topic.seconds = seed -> 30;
    topic.runFor(30.8);
    topic.kill(topic.evaluators.get(0), 3);

    topic.runFor(15);

    assertThat(topic.progress().result().resentEvaluations()).isPositive();
  }

  @Test
  void aHungSimulatorIsNamedWithinAMinute() {
    int hangs = new Seeds(STUDY.seed()).from(100, 1)[0];
    SimulatedTopic topic = withEightWorkers(STUDY, 1);
    topic.seconds = seed -> seed == hangs ? 1e6 : 0.2;

    topic.runFor(60);

    Stall stall = topic.progress().stall();
    assertThat(stall.reason()).isEqualTo(Stall.Reason.LONG_EVALUATION);
    assertThat(stall.cause()).contains("seed " + hangs, "on good-0");
    assertThat(stall.remedy()).contains("set simulator.timeout");
  }

  @Test
  void evaluatorsThatTakeNothingAreReportedWithinAMinute() {
    SimulatedTopic topic = new SimulatedTopic(STUDY);
    topic.add("busy", 0, Flaw.NONE);

    topic.runFor(60);

    assertThat(topic.progress().stall().reason()).isEqualTo(Stall.Reason.NOT_TAKEN);
  }

  @Test
  void aLargeFleetIsListedInBoundedSpaceWithItsTroubleFirst() {
    SimulatedTopic topic = new SimulatedTopic(STUDY);
    IntStream.range(0, 50).forEach(i -> topic.add("good-" + i, 1, Flaw.NONE));
    topic.add("worst", 1, Flaw.REFUSES);

    topic.finish();

    List<EvaluatorStatus> listed = topic.progress().evaluators();
    assertThat(listed).hasSize(33).first().extracting(EvaluatorStatus::name).isEqualTo("worst");
    assertThat(listed.stream().mapToLong(EvaluatorStatus::evaluations).sum())
        .isGreaterThanOrEqualTo(topic.finish().evaluations());
  }

  private static double duration(Study study, double seconds, int evaluators, boolean withSlow) {
    SimulatedTopic topic = withEightWorkers(study, evaluators);
    topic.seconds = seed -> seconds;
    if (withSlow) {
      topic.add("slow", 1, Flaw.NONE).slowdown = 50;
    }
    assertFaultFree(topic, study);
    return topic.now;
  }

  private static Study withSimulator(String block) {
    return STUDY.withSimulator(
        Fixtures.study(
                "parameters: {x: {start: 1}}\nbudget: {evaluations: 100}\nsimulator: " + block)
            .simulator());
  }

  private static SimulatedTopic withEightWorkers(Study study, int evaluators) {
    SimulatedTopic topic = new SimulatedTopic(study);
    IntStream.range(0, evaluators).forEach(i -> topic.add("good-" + i, 8 / evaluators, Flaw.NONE));
    return topic;
  }

  private static void assertFaultFree(SimulatedTopic topic, Study study) {
    assertThat(topic.finish())
        .usingRecursiveComparison()
        .ignoringFields("resentEvaluations")
        .isEqualTo(FAULT_FREE.computeIfAbsent(study, Fixtures::faultFree));
  }
}
