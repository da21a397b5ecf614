package dev.sluice.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.log.Journal;
import dev.sluice.log.LogCodec;
import dev.sluice.log.LogRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Until its search ends, a study with one value per sample sends and records exactly what release
 * 0.1 did. Only the first record differs, in its kind, which announces the race.
 */
class ReleasedBytesTest {
  private static final Path STORED = StoredRuns.RELEASE_01.resolve(StoredRuns.SMALL);

  /** Of the run's 60 evaluations, each of which was a request. */
  private static final int SEARCHED = 49;

  @TempDir Path folder;

  @Test
  void theRequestsAndRepliesAreTheSame() throws IOException {
    assertThat(StoredRuns.runSmall(folder).subList(0, 2 * SEARCHED))
        .containsExactlyElementsOf(
            Files.readAllLines(STORED.resolve("messages.jsonl")).subList(0, 2 * SEARCHED));
  }

  @Test
  void theJournalIsTheSame() {
    StoredRuns.runSmall(folder);

    assertThat(searchRecords(folder)).hasSizeGreaterThan(SEARCHED).isEqualTo(searchRecords(STORED));
  }

  private static List<String> searchRecords(Path run) {
    List<LogRecord> records = new ArrayList<>();
    Journal.read(run, records::add);
    LogRecord.Opened opened = (LogRecord.Opened) records.get(0);
    records.set(
        0, new LogRecord.Opened(opened.run(), opened.study(), opened.solverRevision(), false));
    return records.stream()
        .takeWhile(it -> !(it instanceof LogRecord.Asked asked && asked.measurement()))
        .map(it -> HexFormat.of().formatHex(LogCodec.encode(it)))
        .toList();
  }
}
