package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.study.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One study gives one answer, to the last bit, however it is run and whatever dies. */
class IdenticalResultTest {
  private static Result expected;

  @TempDir Path folder;

  @BeforeAll
  static void runWithOneWorker(@TempDir Path scratch) {
    expected = PythonStudy.expected(scratch);
    assertThat(expected.evaluations()).isEqualTo(2000);
    assertThat(expected.gain().shown()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"--workers, 4", "--kafka, embedded"})
  void withMoreWorkersOrThroughKafka(String option, String value) throws IOException {
    Path temporary = Files.createDirectory(folder.resolve("tmp"));

    SluiceProcess.Outcome outcome =
        SluiceProcess.start(
                folder,
                List.of("-Djava.io.tmpdir=" + temporary),
                Map.of(),
                "run",
                PythonStudy.EXAMPLE.resolve(PythonStudy.FILE),
                "--json",
                option,
                value)
            .finish();

    assertSame(outcome.result());
    assertThat(folder.resolve("sluice-runs/bowl-1/result.json")).hasContent(outcome.out());
    assertThat(temporary).isEmptyDirectory();
  }

  @ParameterizedTest
  @Tag("full")
  @ValueSource(strings = {"share", "consumer"})
  void withTwoEvaluatorsOfWhichOneIsKilled(String groupType) throws IOException {
    PythonStudy study = PythonStudy.in(folder, 0.005);
    try (SluiceProcess broker =
        SluiceProcess.start(folder, "broker", "--port", 0, "--data", "data")) {
      String address = broker.awaitOutput("127\\.0\\.0\\.1:\\d+");
      Object[] evaluator = {
        "evaluator", PythonStudy.FILE, "--kafka", address, "--workers", 2, "--group-type", groupType
      };
      try (SluiceProcess run =
          SluiceProcess.start(
              folder, "run", PythonStudy.FILE, "--json", "--kafka", address, "--workers", 0)) {
        run.awaitOutput("Waiting for an evaluator on sluice.requests.bowl");
        try (SluiceProcess doomed = SluiceProcess.start(folder, evaluator)) {
          study.awaitEvaluations(1);
          try (SluiceProcess unused = SluiceProcess.start(folder, evaluator)) {
            study.awaitEvaluations(1000);
            doomed.signal("KILL");

            assertSame(run.finish().result());
          }
        }
      }
    }
  }

  @Test
  @Tag("full")
  void afterThreeKillsThatEachRepeatLittle() throws IOException {
    PythonStudy study = PythonStudy.in(folder, 0.005);
    for (int kill = 1; kill <= 3; kill++) {
      try (SluiceProcess run = resume()) {
        study.awaitEvaluations(500L * kill);
        run.signal("KILL");
      }
    }

    assertSame(resume().finish().result());
    System.out.println("Evaluations repeated after three kills: " + (study.evaluations() - 2000));
    assertThat(study.evaluations()).isBetween(2000L, 2000L + 3 * 99);
  }

  @Test
  void afterAnInterruptWhichPrintsTheAnswerSoFar() throws IOException {
    PythonStudy study = PythonStudy.in(folder, 0.002);
    try (SluiceProcess run = resume()) {
      study.awaitEvaluations(200);
      List<ProcessHandle> simulators = run.process().descendants().toList();
      run.signal("STOP");
      SluiceProcess.Outcome second = resume().finish();
      run.signal("INT");
      run.signal("CONT");
      SluiceProcess.Outcome interrupted = run.finish();

      assertThat(second.status()).isEqualTo(2);
      assertThat(second.err()).contains("another run is using");
      assertThat(interrupted.status()).isEqualTo(130);
      assertThat(interrupted.out())
          .contains("\"state\": \"stopped\"", "\"stopReason\": \"user\"", "\"mean\": null");
      assertThat(interrupted.err()).contains("To go on", "--out out");
      assertThat(simulators).isNotEmpty().noneMatch(ProcessHandle::isAlive);
    }

    assertSame(resume().finish().result());
  }

  @Test
  void afterTheDiskWasFull() throws IOException {
    PythonStudy.in(folder, 0);
    // The file size limit makes a write fail halfway, as a full disk does.
    List<String> limited =
        new ArrayList<>(List.of("sh", "-c", "ulimit -f 100 && exec \"$@\"", "sh"));
    limited.addAll(
        SluiceProcess.command(
            List.of("-XX:-UsePerfData"), "run", PythonStudy.FILE, "--out", "out"));

    SluiceProcess.Outcome full = SluiceProcess.program(folder, Map.of(), limited).finish();

    assertThat(full.status()).isEqualTo(1);
    assertThat(full.err())
        .contains("cannot write", "What was recorded is safe")
        .doesNotContain("Exception");
    assertSame(resume().finish().result());
  }

  private SluiceProcess resume() {
    return SluiceProcess.start(
        folder, "run", PythonStudy.FILE, "--json", "--workers", 2, "--out", "out");
  }

  private static void assertSame(Result result) {
    assertThat(result)
        .usingRecursiveComparison()
        .ignoringFields("resentEvaluations")
        .isEqualTo(expected);
  }
}
