package dev.sluice.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.common.Json;
import dev.sluice.log.Journal;
import dev.sluice.log.LogRecord;
import dev.sluice.log.Seeds;
import dev.sluice.optimizer.catalogue.Catalogue;
import dev.sluice.protocol.Request;
import dev.sluice.study.Params;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The {@link StoredRuns} of release 0.1 open whole in every later release. Their solver goes on
 * where it was, unless its revision has been raised since.
 */
class StoredRunsTest {
  private static final String RESTART_NOTE = "could not continue the recorded run exactly";

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void theJournalHoldsEveryEvaluation(StoredRuns run) {
    Study study = run.study(StoredRuns.BUDGET);
    List<LogRecord.Asked> batches = records(stored(run), LogRecord.Asked.class);

    assertThat(evaluations(records(stored(run), LogRecord.class))).isEqualTo(run.endAt);
    for (LogRecord.Sampled sampled : records(stored(run), LogRecord.Sampled.class)) {
      LogRecord.Point point = batches.get((int) sampled.batch()).points().get(sampled.point());
      Params params = new Params(study.fields(), point.params());
      long first = point.firstSeed() + sampled.firstReplicate();
      double[] expected = new double[sampled.samples().count()];
      for (int i = 0; i < expected.length; i++) {
        expected[i] = Fixtures.bowl(params, new Seeds(study.seed()).at(first + i));
      }
      assertThat(sampled.samples().cells()).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @EnumSource
  void theSnapshotSparesTheRecordsBeforeIt(StoredRuns run) throws IOException {
    List<byte[]> snapshots = new ArrayList<>();
    List<LogRecord> replayed = new ArrayList<>();

    try (Journal journal = Journal.open(copy(run, "journal", "snapshot"))) {
      journal.recover(snapshots::add, replayed::add);
    }

    assertThat(snapshots).hasSize(1);
    assertThat(evaluations(replayed)).isEqualTo(run.endAt - run.snapshotAt);
  }

  @ParameterizedTest
  @EnumSource(names = "AUTO_FINISHED", mode = EnumSource.Mode.EXCLUDE)
  void anUnfinishedRunGoesOnAlikeFromItsJournalAndItsSnapshot(StoredRuns run) throws IOException {
    assertThat(goOn(run, StoredRuns.BUDGET, copy(run, "journal", "snapshot")))
        .isEqualTo(goOn(run, StoredRuns.BUDGET, copy(run, "journal")));
  }

  @ParameterizedTest
  @EnumSource
  void anExtendedRunGoesOnAlikeFromItsJournalAndItsSnapshot(StoredRuns run) throws IOException {
    assertThat(goOn(run, 2 * StoredRuns.BUDGET, copy(run, "journal", "snapshot")))
        .isEqualTo(goOn(run, 2 * StoredRuns.BUDGET, copy(run, "journal")));
  }

  @Test
  void aFinishedRunGivesItsRecordedResultWhateverTheRevision() throws IOException {
    StoredRuns run = StoredRuns.AUTO_FINISHED;
    Result recorded =
        Json.read(Files.readAllBytes(stored(run).resolve("result.json")), Result.class);
    assertThat(recorded.state()).isEqualTo(Result.State.FINISHED);

    for (Path copy : List.of(copy(run, "journal"), copy(run, "journal", "snapshot"))) {
      try (Journal journal = Journal.open(copy)) {
        assertThat(new Coordinator(run.study(StoredRuns.BUDGET), journal).result())
            .isEqualTo(recorded);
      }
      assertThat(copy.resolve("journal")).hasSameBinaryContentAs(stored(run).resolve("journal"));
    }
  }

  @Test
  void aRunKilledWhileMeasuringKeepsItsRecommendation() throws IOException {
    StoredRuns run = StoredRuns.AUTO_KILLED_MEASURING;
    List<LogRecord.Asked> batches = records(stored(run), LogRecord.Asked.class);
    LogRecord.Asked last = batches.get(batches.size() - 1);
    assertThat(last.measurement()).isTrue();
    assertThat(records(stored(run), LogRecord.Ended.class)).isEmpty();
    Path copy = copy(run, "journal", "snapshot");

    Result result = goOn(run, StoredRuns.BUDGET, copy);

    if (!revisionWasRaised(run)) {
      assertThat(records(copy, LogRecord.Asked.class)).hasSameSizeAs(batches);
      double[] measured = last.points().get(0).params();
      assertThat(result.recommendation().params().get("x"))
          .isEqualTo(List.of(measured[0], measured[1]));
    }
  }

  /** Finishes a copy of a run. Checks that it pays only for what is new, and why it restarts. */
  private static Result goOn(StoredRuns run, long budget, Path copy) {
    long paid = 0;
    Result result;
    try (Journal journal = Journal.open(copy)) {
      Coordinator coordinator = new Coordinator(run.study(budget), journal);
      assertThat(coordinator.evaluations()).isEqualTo(run.endAt);
      while (coordinator.result() == null) {
        Request request = coordinator.next(0);
        paid += request.seeds().length;
        coordinator.hear(Fixtures.answer(request), 0);
      }
      result = coordinator.result();
    }
    int restarts = revisionWasRaised(run) ? 1 : 0;
    assertThat(records(copy, LogRecord.Restarted.class))
        .as("restarts, which only a raised revision may cause")
        .hasSize(restarts);
    assertThat(result.notes()).filteredOn(note -> note.contains(RESTART_NOTE)).hasSize(restarts);
    assertThat(records(copy, LogRecord.Opened.class)).hasSize(1);
    assertThat(result.state()).as(result.error()).isEqualTo(Result.State.FINISHED);
    assertThat(result.evaluations())
        .isEqualTo(budget)
        .isEqualTo(run.endAt + paid)
        .isEqualTo(evaluations(records(copy, LogRecord.class)));
    return result;
  }

  private static boolean revisionWasRaised(StoredRuns run) {
    return Catalogue.named(run.study(StoredRuns.BUDGET).solver().name()).revision()
        > records(stored(run), LogRecord.Opened.class).get(0).solverRevision();
  }

  private Path copy(StoredRuns run, String... files) throws IOException {
    Path copy = Files.createTempDirectory(folder, "run");
    for (String file : files) {
      Files.copy(stored(run).resolve(file), copy.resolve(file));
    }
    return copy;
  }

  private static Path stored(StoredRuns run) {
    return StoredRuns.RELEASE_01.resolve(run.folderName());
  }

  private static long evaluations(List<LogRecord> records) {
    return records.stream()
        .mapToLong(it -> it instanceof LogRecord.Sampled sampled ? sampled.samples().count() : 0)
        .sum();
  }

  private static <T> List<T> records(Path run, Class<T> kind) {
    List<LogRecord> records = new ArrayList<>();
    Journal.read(run, records::add);
    return records.stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
