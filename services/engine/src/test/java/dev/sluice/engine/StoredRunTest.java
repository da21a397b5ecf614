package dev.sluice.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.common.Json;
import dev.sluice.log.Journal;
import dev.sluice.log.LogRecord;
import dev.sluice.log.Seeds;
import dev.sluice.optimizer.catalogue.Catalogue;
import dev.sluice.study.Params;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import dev.sluice.study.StudyReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A run that release 0.1 wrote must open in every later release. It is {@link Fixtures#bowl} under
 * cma-es, stopped after 150 of 300 evaluations, with a snapshot at 100.
 */
class StoredRunTest {
  private static final Path STORED = Path.of("src/test/resources/run-0.1");

  @TempDir Path folder;

  @Test
  void itsJournalOpensWhole() throws IOException {
    List<LogRecord> records = new ArrayList<>();
    Journal.read(STORED, records::add);

    Study study =
        StudyReader.parse(
            ((LogRecord.Opened) records.get(0)).study().getBytes(StandardCharsets.UTF_8), "stored");
    assertThat(study).isEqualTo(Fixtures.bowlStudy("cma-es", 300, ""));
    List<LogRecord.Asked> batches = only(LogRecord.Asked.class, records);
    assertThat(only(LogRecord.Sampled.class, records))
        .hasSize(150)
        .allSatisfy(
            sampled -> {
              LogRecord.Point point =
                  batches.get((int) sampled.batch()).points().get(sampled.point());
              int seed = new Seeds(study.seed()).at(point.firstSeed() + sampled.firstReplicate());
              assertThat(sampled.samples().cells())
                  .containsExactly(Fixtures.bowl(new Params(study.fields(), point.params()), seed));
            });
    Result result = Json.read(Files.readAllBytes(STORED.resolve("result.json")), Result.class);
    assertThat(result.state()).isEqualTo(Result.State.STOPPED);
    assertThat(
            Json.read(
                only(LogRecord.Ended.class, records)
                    .get(0)
                    .result()
                    .getBytes(StandardCharsets.UTF_8),
                Result.class))
        .isEqualTo(result);
  }

  @ParameterizedTest
  @ValueSource(strings = {"journal", "journal snapshot"})
  void itGoesOnWithoutPayingTwice(String files) throws IOException {
    for (String file : files.split(" ", -1)) {
      Files.copy(STORED.resolve(file), folder.resolve(file));
    }

    Result result = Fixtures.finish(Fixtures.bowlStudy("cma-es", 300, ""), Journal.open(folder));

    List<LogRecord> records = new ArrayList<>();
    Journal.read(folder, records::add);
    assertThat(result.state()).isEqualTo(Result.State.FINISHED);
    assertThat(only(LogRecord.Opened.class, records)).hasSize(1);
    // This snapshot's solver state has an older shape than the release's, and restarts even there.
    if (!files.contains("snapshot")) {
      int recorded = only(LogRecord.Opened.class, records).get(0).solverRevision();
      assertThat(only(LogRecord.Restarted.class, records))
          .as("restarts, which only a raised revision may cause")
          .hasSize(Catalogue.named("cma-es").revision() > recorded ? 1 : 0);
    }
    assertThat(
            only(LogRecord.Sampled.class, records).stream()
                .mapToInt(it -> it.samples().count())
                .sum())
        .isEqualTo(300);
  }

  private static <T> List<T> only(Class<T> kind, List<LogRecord> records) {
    return records.stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
