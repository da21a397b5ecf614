package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.study.Result;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest {
  @TempDir Path folder;

  @Test
  void printsATableAndExtendsButRefusesAnotherStudy() throws IOException {
    write("{builtin: sphere, options: {shift: 2}}", "evaluations: 300");
    SluiceProcess.Outcome first = run("--out", "out");
    write("{builtin: sphere, options: {shift: 2}}", "evaluations: 900");
    Result extended = run("--out", "out", "--json").result();
    byte[] journal = Files.readAllBytes(folder.resolve("out/journal"));
    write("{builtin: sphere, options: {shift: 3}}", "evaluations: 900");

    assertThat(first.out())
        .contains(
            "finished, 300 evaluations by auto", "95% interval", "start", "recommended", "gain");
    assertThat(extended.evaluations()).isEqualTo(900);
    assertRefused(run("--out", "out"), 2, "this changed: simulator");
    assertThat(folder.resolve("out/journal")).hasBinaryContent(journal);
  }

  @Test
  void extendingARunWhoseSimulatorWasEditedWarnsAndPointsToAWarmStart() throws IOException {
    Files.writeString(folder.resolve("model.sh"), "echo 1.5");
    write("{exec: [sh, model.sh]}", "evaluations: 10");
    Result first = run("--out", "out", "--json").result();
    Files.writeString(folder.resolve("model.sh"), "echo 2.5");
    write("{exec: [sh, model.sh]}", "evaluations: 20");

    SluiceProcess.Outcome extended = run("--out", "out", "--json");

    assertThat(first.notes()).noneMatch(it -> it.contains("simulator changed"));
    assertThat(extended.err()).contains("The simulator changed", "warm start");
    assertThat(extended.result().notes()).anyMatch(it -> it.contains("simulator changed"));
  }

  @Test
  void aTimeBudgetEndsWithAMeasurement() throws IOException {
    write("{builtin: sphere}", "time: 3s");

    Result result = run("--json").result();

    assertThat(result.stopReason()).isEqualTo(Result.StopReason.TIME);
    assertThat(result.recommendation().low()).isLessThan(result.recommendation().high());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{command: [no-such-program]}|--json|2|no-such-program",
        "{name: elsewhere}|--json|2|--kafka",
        "{builtin: sphere}|--workers=0|2|--workers",
        "{builtin: sphere}|--out=study.yaml|2|not a folder",
        "{builtin: sphere}|--wrokers=2|2|--wrokers",
        "{builtin: sphere}|--host=localhost|2|without --port",
        "{builtin: sphere}|--group-type=share|2|without --kafka",
        "{biultin: sphere}|--json|2|builtin",
        "{command: [sh, -c, 'echo no licence >&2']}|--out=out|1|no licence",
        "{exec: [echo, nan]}|--out=out|1|evaluations failed"
      })
  void badInputEndsWithOneClearMessage(String simulator, String option, int status, String cause)
      throws IOException {
    write(simulator, "evaluations: 1e6");

    assertRefused(run(option), status, cause);
    assertThat(folder.resolve("sluice-runs")).doesNotExist();
  }

  @Test
  void aPortInUseAndAnUnreachableBrokerAreNamed() throws IOException {
    write("{builtin: sphere}", "evaluations: 100");
    try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      String port = Integer.toString(silent.getLocalPort());

      assertRefused(run("--port", port), 2, port);
      SluiceProcess.Outcome onKafka = run("--kafka", "127.0.0.1:" + port);
      assertRefused(onKafka, 2, "127.0.0.1:" + port);
      assertThat(onKafka.err()).contains("Warning: the simulator is called 'study'");
    }
  }

  private void write(String simulator, String budget) throws IOException {
    Files.writeString(
        folder.resolve("study.yaml"),
        "parameters: {x: {size: 2, min: -5, max: 5}}\nsimulator: %s\nbudget: {%s}\n"
            .formatted(simulator, budget));
  }

  private SluiceProcess.Outcome run(String... options) {
    return SluiceProcess.run(
        folder, Stream.concat(Stream.of("run", "study.yaml"), Stream.of(options)).toArray());
  }

  private static void assertRefused(SluiceProcess.Outcome outcome, int status, String cause) {
    assertThat(outcome.status()).as(outcome.err()).isEqualTo(status);
    assertThat(outcome.err()).contains(cause).doesNotContain("Exception", "\tat ");
    assertThat(outcome.out()).isEmpty();
  }
}
