package dev.sluice.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.common.BadInputException;
import dev.sluice.log.LogRecord;
import dev.sluice.log.RunSummary;
import dev.sluice.log.Snapshot;
import dev.sluice.protocol.Reply;
import dev.sluice.study.Budget;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest {
  private static final Study STUDY = Fixtures.bowlStudy("cma-es", 600, "");

  private final MemoryLog log = new MemoryLog();

  @Test
  void aKillAmidAPointsReplicatesAsksOnlyForTheRest() {
    Study study = Fixtures.bowlStudy("{name: one-plus-one, resampling: 5}", 200, "");
    Coordinator killed = new Coordinator(study, log);
    Fixtures.serve(killed, 3);
    killed.snapshot();

    Coordinator resumed = new Coordinator(study, log);
    assertThat(resumed.next(0).id()).endsWith(":0:0:3:1");
    assertThat(Fixtures.finish(study, log)).isEqualTo(AskTell.run(study, Fixtures::bowl));
  }

  @Test
  void aFinishedRunGivesItsResultAndWritesNothing() {
    Result result = Fixtures.finish(STUDY, log);
    int length = log.records.size();

    assertThat(Fixtures.finish(STUDY, log)).isEqualTo(result);
    assertThat(log.records).hasSize(length);
  }

  @Test
  void aSnapshotThatCannotBeReadIsReplacedByTheWholeLog() {
    Fixtures.serve(new Coordinator(STUDY, log), 300);
    log.commit();
    RunSummary summary = new RunSummary();
    log.records.forEach(summary::apply);
    log.snapshot(Snapshot.encode(summary, new byte[] {1, 2, 3}));

    assertThat(Fixtures.finish(STUDY, log)).isEqualTo(AskTell.run(STUDY, Fixtures::bowl));
  }

  @Test
  void aLargerBudgetExtendsReproducibly() {
    Study larger = STUDY.withBudget(Budget.ofEvaluations(2000));
    MemoryLog other = new MemoryLog();
    Result first = Fixtures.finish(STUDY, log);
    Fixtures.finish(STUDY, other);
    Fixtures.serve(new Coordinator(larger, other), 1000);

    Result extended = Fixtures.finish(larger, log);

    assertThat(extended.evaluations()).isEqualTo(2000);
    assertThat(extended.recommendation().params()).isNotEqualTo(first.recommendation().params());
    assertThat(Fixtures.finish(larger, other)).isEqualTo(extended);
  }

  @Test
  void aTinyExtensionKeepsTheMeasurement() {
    Result.Point before = Fixtures.finish(STUDY, log).recommendation();

    Result.Point after =
        Fixtures.finish(STUDY.withBudget(Budget.ofEvaluations(601)), log).recommendation();

    assertThat(after.params()).isEqualTo(before.params());
    assertThat(after.samples() + after.failed()).isEqualTo(before.samples() + before.failed() + 1);
  }

  @Test
  void aChangeThatAltersTheResultIsRefusedAndNamed() {
    Fixtures.serve(new Coordinator(STUDY, log), 100);
    int length = log.records.size();

    assertThatThrownBy(() -> new Coordinator(Fixtures.bowlStudy("auto", 500, "seed: 2"), log))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("solver, seed, budget");
    assertThat(log.records).hasSize(length);
  }

  @Test
  void aTimeBudgetResumedLateIsStillUsed() {
    Study study = STUDY.withBudget(new Budget(null, Duration.ofSeconds(1000)));
    Coordinator first = new Coordinator(study, log);
    Fixtures.serve(first, 700);
    first.stop(700);

    Coordinator resumed = new Coordinator(study, log);
    resumed.tick(0);

    assertThat(resumed.progress("", null, 0).measuring()).isFalse();
  }

  @Test
  void aRunInWhichNothingSucceededStartsAfreshOnceMended() {
    Coordinator broken = new Coordinator(STUDY, log);
    while (broken.result() == null) {
      broken.hear(Reply.failed(broken.next(0).id(), "no licence"), 0);
    }

    assertThat(broken.result().error()).contains("no licence");
    assertThat(Fixtures.finish(STUDY, log)).isEqualTo(AskTell.run(STUDY, Fixtures::bowl));
  }

  @Test
  void aSimulatorThatBreaksMidwayDoesNotBurnTheBudget() {
    Study study = STUDY.withBudget(Budget.ofEvaluations(5000));
    Coordinator broken = new Coordinator(study, log);
    Fixtures.serve(broken, 100);
    while (broken.result() == null) {
      broken.hear(Reply.failed(broken.next(0).id(), "no licence"), 0);
    }

    assertThat(broken.result().error()).contains("can be resumed", "no licence");
    assertThat(broken.result().evaluations()).isLessThan(1000);
    assertThat(Fixtures.finish(study, log).state()).isEqualTo(Result.State.FINISHED);
  }

  @Test
  void aStudyWithNoEvaluationYetMayChange() {
    new Coordinator(STUDY, log).stop(0);
    Study edited = Fixtures.bowlStudy("cma-es", 300, "seed: 2");
    Fixtures.serve(new Coordinator(edited, log), 100);

    assertThat(Fixtures.finish(edited, log)).isEqualTo(AskTell.run(edited, Fixtures::bowl));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSolverThatCannotFollowTheLogGoesOnFromTheRecommendation(boolean revisionRaised) {
    Fixtures.serve(new Coordinator(STUDY, log), 300);
    if (revisionRaised) {
      LogRecord.Opened opened = (LogRecord.Opened) log.records.get(0);
      log.records.set(
          0, new LogRecord.Opened(opened.run(), opened.study(), opened.solverRevision() - 1));
    } else {
      ((LogRecord.Asked) log.records.get(1)).points().get(0).params()[0] += 1e-9;
    }
    double[] recorded =
        log.records.stream()
            .filter(LogRecord.Checkpoint.class::isInstance)
            .map(LogRecord.Checkpoint.class::cast)
            .reduce((a, b) -> b)
            .orElseThrow()
            .recommendation();

    Coordinator restarted = new Coordinator(STUDY, log);
    assertThat(restarted.progress("", null, 0).search().recommendation())
        .containsExactly(recorded, within(1e-12));
    Fixtures.serve(restarted, 400);
    restarted.snapshot();
    Result result = Fixtures.finish(STUDY, log);

    assertThat(result.evaluations()).isEqualTo(600);
    assertThat(result.notes())
        .anyMatch(note -> note.contains("could not continue the recorded run exactly"));
    assertThat(log.records).filteredOn(LogRecord.Restarted.class::isInstance).hasSize(1);
  }
}
