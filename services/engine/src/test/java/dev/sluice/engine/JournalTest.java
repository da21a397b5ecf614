package dev.sluice.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.common.BadInputException;
import dev.sluice.common.FailureException;
import dev.sluice.log.Journal;
import dev.sluice.log.LogCodec;
import dev.sluice.log.LogRecord;
import dev.sluice.optimizer.Randomness;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JournalTest {
  private static final Study STUDY = Fixtures.bowlStudy("cma-es", 300, "");
  private static final Result EXPECTED = AskTell.run(STUDY, Fixtures::bowl);

  @TempDir Path folder;
  private Path file;
  private byte[] written;

  @BeforeEach
  void runPartWay() throws IOException {
    try (Journal journal = Journal.open(folder)) {
      Coordinator coordinator = new Coordinator(STUDY, journal);
      Fixtures.serve(coordinator, 100);
      coordinator.snapshot();
      Fixtures.serve(coordinator, 150);
      journal.commit();
    }
    file = folder.resolve("journal");
    written = Files.readAllBytes(file);
  }

  @Test
  void aJournalCutAnywhereGoesOnToTheSameResult() throws IOException {
    Randomness random = new Randomness(1);
    for (int length :
        IntStream.concat(
                IntStream.of(0, 5, 17, 20, written.length - 1),
                IntStream.generate(() -> random.below(written.length)).limit(30))
            .toArray()) {
      Files.write(file, Arrays.copyOf(written, length));

      assertThat(Fixtures.finish(STUDY, Journal.open(folder)))
          .as("cut at %d", length)
          .isEqualTo(EXPECTED);
      assertThat(recordedSamples()).isEqualTo(300);
    }
  }

  @ParameterizedTest
  @ValueSource(bytes = {0, -1, 'x'})
  void junkAtTheEndIsATornRecord(byte filler) throws IOException {
    byte[] junk = new byte[4096];
    Arrays.fill(junk, filler);
    Files.write(file, junk, StandardOpenOption.APPEND);

    assertThat(Fixtures.finish(STUDY, Journal.open(folder))).isEqualTo(EXPECTED);
    assertThat(recordedSamples()).isEqualTo(300);
  }

  @Test
  void damageBeforeTheEndIsReportedAndNothingIsOverwritten() throws IOException {
    Randomness random = new Randomness(2);
    for (int trial = 0; trial < 200; trial++) {
      byte[] damaged = written.clone();
      damaged[trial < 40 ? trial : random.below(written.length - 600)] ^=
          (byte) (1 + random.below(255));
      Files.write(file, damaged);

      assertThatThrownBy(() -> Fixtures.finish(STUDY, Journal.open(folder)))
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll(file.toString(), "Nothing was changed");
      assertThat(Files.readAllBytes(file)).isEqualTo(damaged);
    }
  }

  @Test
  void aDamagedSnapshotIsMadeUpForByTheJournal() throws IOException {
    byte[] snapshot = Files.readAllBytes(folder.resolve("snapshot"));
    for (int at : new int[] {0, 18, 25, 27, 31, snapshot.length / 2}) {
      byte[] damaged = snapshot.clone();
      damaged[at] ^= (byte) 0x80;
      Files.write(folder.resolve("snapshot"), damaged);
      Files.write(file, written);

      assertThat(Fixtures.finish(STUDY, Journal.open(folder))).isEqualTo(EXPECTED);
    }
  }

  @Test
  void recoveryStartsAtTheSnapshot() {
    List<LogRecord> replayed = new ArrayList<>();
    List<byte[]> snapshots = new ArrayList<>();
    try (Journal journal = Journal.open(folder)) {
      journal.recover(snapshots::add, replayed::add);
    }

    assertThat(snapshots).hasSize(1);
    assertThat(replayed).filteredOn(LogRecord.Sampled.class::isInstance).hasSize(50);
  }

  @Test
  void aSnapshotThatCannotBeWrittenIsReportedAndLosesNothing() throws IOException {
    Path obstacle = Files.createDirectories(folder.resolve("snapshot.partial/obstacle"));
    Journal journal = Journal.open(folder);
    new Coordinator(STUDY, journal).snapshot();

    assertThatThrownBy(journal::close)
        .isInstanceOf(FailureException.class)
        .hasMessageContaining("cannot write " + folder.resolve("snapshot"));
    Files.delete(obstacle);
    assertThat(Fixtures.finish(STUDY, Journal.open(folder))).isEqualTo(EXPECTED);
  }

  @Test
  void damagedRecordsAreReadOrClearlyRefused() {
    Randomness random = new Randomness(3);
    Journal.read(
        folder,
        record -> {
          for (int trial = 0; trial < 20; trial++) {
            byte[] bytes = LogCodec.encode(record);
            bytes[random.below(bytes.length)] = (byte) random.below(256);
            try {
              assertThat(
                      LogCodec.decode(
                          trial % 4 == 0
                              ? Arrays.copyOf(bytes, random.below(bytes.length))
                              : bytes))
                  .isNotNull();
            } catch (BadInputException e) {
              assertThat(e).hasMessageContaining("log record");
            }
          }
        });
  }

  @Test
  void aFolderTakesOneRunAtATime() {
    try (Journal unused = Journal.open(folder)) {
      assertThatThrownBy(() -> Journal.open(folder))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("another run");
    }
  }

  private long recordedSamples() {
    AtomicLong samples = new AtomicLong();
    Journal.read(
        folder,
        record ->
            samples.addAndGet(record instanceof LogRecord.Sampled it ? it.samples().count() : 0));
    return samples.get();
  }
}
