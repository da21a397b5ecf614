package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("full")
@EnabledOnOs(OS.LINUX)
class NothingOutlivesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"run, command, INT", "check, exec, TERM"})
  void aSignalEndsChildrenAndOrphansAndRemovesCopies(String command, String kind, String signal)
      throws IOException {
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    try (SluiceProcess sluice =
        start(
            command,
            kind,
            "trap '' INT TERM; (sleep 600 & echo $! >>PIDS); sleep 600 & echo $! >>PIDS; echo $$ >>PIDS; wait",
            temporary)) {
      await().atMost(SluiceProcess.PATIENCE).until(() -> running() == 3);
      sluice.signal(signal);
      sluice.process().onExit().join();

      assertThat(running()).isZero();
      assertThat(temporary).isEmptyDirectory();
      assertThat(sluice.err()).doesNotContain("failed", "Exception");
    }
  }

  @Test
  void evenSigkillEndsTheSimulatorItself() throws IOException {
    try (SluiceProcess sluice = start("run", "command", "echo $$ >>PIDS; exec sleep 600", folder)) {
      await().atMost(SluiceProcess.PATIENCE).until(() -> running() == 1);
      sluice.signal("KILL");
      await().atMost(SluiceProcess.PATIENCE).until(() -> running() == 0);
    }
  }

  private SluiceProcess start(String command, String kind, String script, Path temporary)
      throws IOException {
    Path study = Files.createDirectory(folder.resolve("study"));
    Files.writeString(
        study.resolve("hang.sh"), script.replace("PIDS", "'" + folder.resolve("pids") + "'"));
    Files.writeString(
        study.resolve("study.yaml"),
        """
        parameters: {x: {min: 0, max: 1}}
        simulator: {%s: [sh, hang.sh], isolate: true}
        budget: {evaluations: 100}
        parallelism: 1
        """
            .formatted(kind));
    return SluiceProcess.start(
        folder, List.of("-Djava.io.tmpdir=" + temporary), Map.of(), command, "study/study.yaml");
  }

  /** An orphan that has ended stays listed until init collects it, but has no command. */
  private long running() throws IOException {
    Path pids = folder.resolve("pids");
    return !Files.exists(pids)
        ? 0
        : Files.readAllLines(pids).stream()
            .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
            .filter(process -> process.info().command().isPresent())
            .count();
  }
}
