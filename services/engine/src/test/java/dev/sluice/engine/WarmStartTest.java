package dev.sluice.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.engine.space.Space;
import dev.sluice.engine.warm.EarlierEvaluations;
import dev.sluice.engine.warm.WarmStarts;
import dev.sluice.log.Journal;
import dev.sluice.log.LogRecord;
import dev.sluice.log.RecordedEvaluations;
import dev.sluice.log.Restart;
import dev.sluice.log.Seeds;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Observation;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Summary;
import dev.sluice.protocol.Request;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import dev.sluice.study.WarmStart;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WarmStartTest {
  private static final Study OLD = Fixtures.bowlStudy("cma-es", 600, "");

  @TempDir Path folder;

  @Test
  void theEvaluationsAreEvidenceAndCostNothing() {
    Result old = Fixtures.finish(OLD, Journal.open(folder.resolve("old")));
    Study study = WarmStarts.load(warm(Fixtures.bowlStudy("cma-es", 100, "goal: maximize")));

    List<Observation> earlier = EarlierEvaluations.problem(study, new Space(study), null).earlier();
    Result result = Fixtures.finish(study, new MemoryLog());

    assertThat(earlier.stream().mapToLong(each -> each.summary().samples()).sum())
        .isEqualTo(old.evaluations());
    assertThat(earlier.stream().mapToLong(each -> each.summary().failures()).sum())
        .isEqualTo(old.failedEvaluations());
    assertThat(earlier).as("in the sign to minimize").noneMatch(each -> each.summary().mean() > 0);
    assertThat(result.evaluations()).isEqualTo(100);
    assertThat(result.notes()).anyMatch(note -> note.contains("600 of 600 evaluations were used"));
  }

  @Test
  void aSolverThatTakesNoEvidenceBeginsAtAGoodPoint() {
    Fixtures.finish(OLD, Journal.open(folder.resolve("old")));
    Study study = warm(Fixtures.bowlStudy("cma-es", 100, ""));
    LoggedSearch logged = new LoggedSearch(study, new MemoryLog(), () -> "run");

    assertThat(squaredDistance(logged.search().recommendation()))
        .isLessThan(squaredDistance(study.start()) / 3);
    assertThat(Fixtures.finish(study, new MemoryLog()).notes())
        .anyMatch(note -> note.contains("cma-es only begins at"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "gp"})
  void aSolverThatWeighsTheEvidenceKeepsTheStudysStart(String solver) {
    Study study = Fixtures.warmed(Fixtures.bowlStudy(solver, 100, ""), new Randomness(1));
    Space space = new Space(study);

    assertThat(space.values(EarlierEvaluations.problem(study, space, null).box().start()))
        .isEqualTo(study.start());
    assertThat(EarlierEvaluations.notes(study)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void noSeedOfTheOldRunIsUsedAgain(int seed) {
    Fixtures.finish(OLD, Journal.open(folder.resolve("old")));
    Study study = warm(Fixtures.bowlStudy("cma-es", 600, "seed: " + seed));
    Fixtures.finish(study, Journal.open(folder.resolve("new")));

    assertThat(seeds(study, "new")).hasSize(600).doesNotContainAnyElementsOf(seeds(OLD, "old"));
  }

  @Test
  void aSeedGivesItsCounterBack() {
    Seeds seeds = new Seeds(7);
    assertThat(new Random(1).ints(1000, 0, (int) Seeds.COUNT))
        .allMatch(counter -> seeds.counterOf(seeds.at(counter)) == counter);
  }

  @Test
  void aChangedStudyGetsWhatFitsAndIsToldTheRest() {
    Study old =
        Fixtures.study(
            """
            parameters:
              x: {size: 2, min: -2, max: 3}
              rule: {choices: [a, b, c], ordered: true}
              rate: {min: 1, max: 3}
              gone: {min: 0, max: 1}
            simulator: {name: bowl}
            solver: cma-es
            budget: {evaluations: 200}
            """);
    Fixtures.finish(old, Journal.open(folder.resolve("old")));
    Study study =
        Fixtures.study(
            """
            parameters:
              rule: {choices: [c, b], ordered: true}
              rate: {min: 1, max: 30, scale: log, type: integer}
              x: {size: 3, min: -9, max: 9, start: 7}
            outputs: [cost]
            simulator: {name: bowl}
            budget: {evaluations: 100}
            """);
    Set<List<Double>> expected = new HashSet<>();
    RecordedEvaluations.read(
        old,
        records -> Journal.read(folder.resolve("old"), records),
        each -> {
          double[] p = each.params();
          if (p[2] > 0) {
            expected.add(List.of(2 - p[2], Math.rint(p[3]), p[0], p[1], 7.0));
          }
        });

    WarmStart.Loaded loaded = WarmStarts.load(warm(study)).warmStart().numbers();

    assertThat(
            loaded.points().stream().map(point -> Arrays.stream(point.params()).boxed().toList()))
        .containsExactlyInAnyOrderElementsOf(expected);
    assertThat(loaded.notes())
        .singleElement()
        .asString()
        .contains(
            "no effect: gone.",
            "at the start: x[2].",
            "as they were: rate.",
            "allowed value: rate.",
            "for the output cost");
  }

  @Test
  void aLimitOnAnOutputGetsItsExcess() throws IOException {
    Files.writeString(folder.resolve("old"), "n,cost,late\n1,5,0.5\n1,7,1\n");
    Study study =
        WarmStarts.load(
            warm(
                Fixtures.bowlStudy(
                    "auto", 100, Fixtures.OUTPUTS + "\nconstraints: [late >= 0.25]")));

    Summary summary =
        EarlierEvaluations.problem(study, new Space(study), null).earlier().get(0).summary();

    assertThat(EarlierEvaluations.notes(study)).anyMatch(note -> note.contains("only begins at"));
    assertThat(summary.values()).isEqualTo(Moments.of(5, 7));
    assertThat(summary.criterion(1).values()).isEqualTo(Moments.of(-0.25, -0.75));
  }

  @Test
  void theOrderInWhichOldResultsArrivedChangesNothing() {
    Fixtures.finish(OLD, Journal.open(folder.resolve("old")));
    Study inOrder = WarmStarts.load(warm(OLD));
    folder = folder.resolve("backwards");
    try (AskTellRun run = new AskTellRun(OLD, Journal.open(folder.resolve("old")))) {
      while (!run.isOver()) {
        List<Request> requests = new ArrayList<>(run.ask(1000));
        Collections.reverse(requests);
        requests.forEach(request -> run.tell(Fixtures.answer(request)));
      }
    }

    assertThat(WarmStarts.load(warm(OLD))).isEqualTo(inOrder);
  }

  @Test
  void aResumedRunNeedsNoSource() throws IOException {
    Fixtures.finish(OLD, Journal.open(folder.resolve("old")));
    Study study = warm(OLD);
    Result undisturbed = Fixtures.finish(study, new MemoryLog());
    MemoryLog log = new MemoryLog();
    Fixtures.serve(new Coordinator(study, log), 100);
    Files.delete(folder.resolve("old/journal"));

    Coordinator resumed = new Coordinator(study, log);
    Fixtures.serve(resumed, 200);
    resumed.snapshot();

    assertThatThrownBy(
            () ->
                new Coordinator(
                    WarmStarts.adding(OLD, folder, List.of(folder.resolve("other"))), log))
        .hasMessageContaining("this changed: warmStart");
    assertThat(Fixtures.finish(OLD, log)).isEqualTo(undisturbed);
  }

  @Test
  void aStudyThatCameAsTextOpensNoPath() {
    Fixtures.finish(OLD, Journal.open(folder.resolve("old")));
    Study sent = Fixtures.bowlStudy("cma-es", 100, "warmStart: ['" + folder.resolve("old") + "']");

    assertThatThrownBy(() -> new Coordinator(sent, new MemoryLog()))
        .hasMessageContaining("opens none");
  }

  @Test
  void aRestartedSolverGetsEverySearchEvaluationWithOrWithoutASnapshot() {
    List<Result> results = new ArrayList<>();
    for (boolean snapshots : List.of(false, true)) {
      MemoryLog log = new MemoryLog();
      Coordinator first = new Coordinator(OLD, log);
      Fixtures.serve(first, 200);
      long paid = first.evaluations();
      LogRecord.Opened opened = (LogRecord.Opened) log.records.get(0);
      log.records.set(
          0, new LogRecord.Opened(opened.run(), opened.study(), opened.solverRevision() - 1));
      LoggedSearch restarted = new LoggedSearch(OLD, log, () -> "run");
      if (snapshots) {
        restarted.snapshot();
      }

      Restart restart = new LoggedSearch(OLD, log, () -> "run").summary().restart();

      assertThat(
              EarlierEvaluations.problem(OLD, new Space(OLD), restart).earlier().stream()
                  .mapToLong(each -> each.summary().samples())
                  .sum())
          .isEqualTo(paid);
      results.add(Fixtures.finish(OLD, log));
    }
    assertThat(results.get(0)).isEqualTo(results.get(1));
  }

  private Study warm(Study study) {
    return WarmStarts.adding(study, folder, List.of(folder.resolve("old")));
  }

  private Set<Integer> seeds(Study study, String run) {
    Set<Integer> seeds = new HashSet<>();
    RecordedEvaluations.read(
        study,
        records -> Journal.read(folder.resolve(run), records),
        each -> Arrays.stream(each.seeds()).forEach(seeds::add));
    return seeds;
  }

  private static double squaredDistance(double[] point) {
    return Arrays.stream(point).map(x -> (x - 2) * (x - 2)).sum();
  }
}
