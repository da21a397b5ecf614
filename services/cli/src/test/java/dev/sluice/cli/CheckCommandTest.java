package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.common.Json;
import dev.sluice.evaluator.check.Findings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
  @TempDir Path folder;

  @Test
  void describesTheExampleInAnyLocale() {
    SluiceProcess.Outcome outcome =
        SluiceProcess.start(
                folder,
                List.of("-Duser.language=de", "-Duser.country=DE"),
                Map.of(),
                "check",
                PythonStudy.EXAMPLE.resolve(PythonStudy.FILE))
            .finish();

    assertThat(outcome.status()).as(outcome.err()).isZero();
    assertThat(outcome.out())
        .containsPattern("standard deviation 0\\.[3-6]")
        .contains("per evaluation", "same value", "would help", "2,000 evaluations take about")
        .contains("no problem found");
  }

  @Test
  void aBrokenSimulatorGivesStatusOneAndItsOutputOnce() throws IOException {
    write("{exec: [sh, -c, 'echo no licence; exit 4']}");

    SluiceProcess.Outcome outcome = SluiceProcess.run(folder, "check", "study.yaml", "--json");

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).isEmpty();
    Findings findings = Json.read(outcome.out().getBytes(StandardCharsets.UTF_8), Findings.class);
    assertThat(findings.problems().toString()).contains("status 4", "no licence");
  }

  @Test
  void describesEachOutputAndFailsOnAMissingOne() throws IOException {
    write("{exec: [echo, 'cost 3'], patterns: {cost: 'cost (.+)', late: 'late (.+)'}}");

    SluiceProcess.Outcome outcome = SluiceProcess.run(folder, "check", "study.yaml");

    assertThat(outcome.status()).as(outcome.err()).isEqualTo(1);
    assertThat(outcome.out())
        .contains("cost (the objective): 3", "late: too few values", "for the output 'late'");
  }

  @Test
  void saysThatItWaitsForASimulatorThatHangs() throws IOException {
    write("{exec: [sleep, '600']}");

    try (SluiceProcess check = SluiceProcess.start(folder, "check", "study.yaml", "--seconds", 1)) {
      check.awaitOutput("has not returned yet. Without simulator.timeout");
    }
  }

  @Test
  void aWrongPlaceholderIsBadInput() throws IOException {
    write("{exec: [echo, '{y}']}");

    SluiceProcess.Outcome outcome = SluiceProcess.run(folder, "check", "study.yaml");

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("{y}", "x, seed");
  }

  private void write(String simulator) throws IOException {
    Files.writeString(
        folder.resolve("study.yaml"),
        "parameters: {x: {min: -5, max: 5}}\nbudget: {evaluations: 100}\nsimulator: " + simulator);
  }
}
