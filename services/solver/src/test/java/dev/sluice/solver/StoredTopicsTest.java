package dev.sluice.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.KafkaTransport;
import dev.sluice.kafka.LogReader;
import dev.sluice.log.LogRecord;
import dev.sluice.log.Seeds;
import dev.sluice.optimizer.catalogue.Catalogue;
import dev.sluice.study.Result;
import dev.sluice.study.StudyReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files under test stay as they are for good: every later release must open them. */
class StoredTopicsTest {
  /**
   * The first file's solver state has an older shape than the release's, and restarts even there.
   */
  @ParameterizedTest
  @CsvSource({"topics-0.1.txt, stored, false", "topics-0.1-auto.txt, stored-auto, true"})
  void aStudyInTheTopicsOfRelease01GoesOnWithoutRepeatingAnEvaluation(
      String resource, String name, boolean exact) throws Exception {
    Path file = Path.of(getClass().getResource(resource).toURI());
    try (KafkaTransport kafka =
        KafkaTransport.connect(KafkaSettings.of(TestSolver.BROKER.address()))) {
      StoredTopics.restore(file, name, kafka.serviceStore());
    }
    try (TestSolver solver = new TestSolver(ServiceLimits.DEFAULT);
        TestEvaluator evaluator = TestEvaluator.serve(solver.kafka, name, Long.MAX_VALUE)) {
      LogReader log = solver.kafka.serviceStore().reader(name, StoredTopics.submission(file));
      Result stored = solver.result(name);
      assertThat(stored.state()).isEqualTo(Result.State.STOPPED);
      assertThat(stored.evaluations()).isBetween(40L, StoredTopics.BUDGET - 1);
      assertHoldsEveryEvaluation(log, stored.evaluations());
      assertRecoversFromASnapshot(log, stored.evaluations());

      solver.extend(name, StoredTopics.BUDGET);

      Result result = solver.ending(name);
      assertThat(result.state()).as(result.error()).isEqualTo(Result.State.FINISHED);
      assertThat(result.evaluations()).isEqualTo(StoredTopics.BUDGET);
      assertThat(evaluator.samples).hasValue(StoredTopics.BUDGET - stored.evaluations());
      assertThat(solver.get("/studies/" + name + "/evaluations.csv").body().lines()).hasSize(201);
      if (exact) {
        assertRestartsOnlyForARaisedRevision(log, result);
      }
    }
  }

  private static void assertRestartsOnlyForARaisedRevision(LogReader log, Result result) {
    int recorded = records(log, LogRecord.Opened.class).get(0).solverRevision();
    int restarts = Catalogue.named(result.solver()).revision() > recorded ? 1 : 0;
    assertThat(records(log, LogRecord.Restarted.class))
        .as("restarts, which only a raised revision may cause")
        .hasSize(restarts);
    assertThat(result.notes())
        .filteredOn(note -> note.contains("could not continue the recorded run exactly"))
        .hasSize(restarts);
  }

  private static void assertHoldsEveryEvaluation(LogReader log, long evaluations) {
    String study = records(log, LogRecord.Opened.class).get(0).study();
    Seeds seeds = new Seeds(StudyReader.parse(study.getBytes(StandardCharsets.UTF_8), "").seed());
    List<LogRecord.Asked> batches = records(log, LogRecord.Asked.class);
    long found = 0;
    for (LogRecord.Sampled sampled : records(log, LogRecord.Sampled.class)) {
      LogRecord.Point point = batches.get((int) sampled.batch()).points().get(sampled.point());
      long counter = point.firstSeed() + sampled.firstReplicate();
      for (double value : sampled.samples().cells()) {
        assertThat(value).isEqualTo(TestEvaluator.value(point.params(), seeds.at(counter++)));
        found++;
      }
    }
    assertThat(found).isEqualTo(evaluations);
  }

  private static void assertRecoversFromASnapshot(LogReader log, long evaluations) {
    List<byte[]> snapshots = new ArrayList<>();
    List<LogRecord> replayed = new ArrayList<>();
    log.readRecent(snapshots::add, replayed::add);
    assertThat(snapshots).hasSize(1);
    assertThat(
            replayed.stream()
                .mapToLong(it -> it instanceof LogRecord.Sampled some ? some.samples().count() : 0)
                .sum())
        .isBetween(1L, evaluations - 1);
  }

  private static <T> List<T> records(LogReader log, Class<T> kind) {
    List<LogRecord> records = new ArrayList<>();
    log.readAll(records::add);
    return records.stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
