package dev.sluice.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A study with one value per sample sends and records exactly what release 0.1 did. */
class ReleasedBytesTest {
  private static final Path STORED = StoredRuns.RELEASE_01.resolve(StoredRuns.SMALL);

  @TempDir Path folder;

  @Test
  void theRequestsAndRepliesAreTheSame() throws IOException {
    assertThat(StoredRuns.runSmall(folder))
        .containsExactlyElementsOf(Files.readAllLines(STORED.resolve("messages.jsonl")));
  }

  @Test
  void theJournalIsTheSame() {
    StoredRuns.runSmall(folder);

    assertThat(folder.resolve("journal")).hasSameBinaryContentAs(STORED.resolve("journal"));
  }
}
