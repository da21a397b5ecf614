package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.study.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
  @TempDir Path folder;

  @BeforeEach
  void writeStudy() throws IOException {
    Files.writeString(
        folder.resolve("study.yaml"),
        """
        parameters: {x: {size: 2, min: -5, max: 5, start: 4}}
        simulator: {builtin: sphere}
        solver: cma-es
        budget: {evaluations: 300}
        """);
  }

  @Test
  void ranksTheStartARunAndAFile() throws IOException {
    Files.writeString(folder.resolve("half.yaml"), "x: [2.5, 2]");
    assertThat(sluice("run", "study.yaml", "--out", "first").status()).isZero();

    Result result =
        sluice("compare", "study.yaml", "start", "first", "half.yaml", "--samples", "30", "--json")
            .result();
    String table = sluice("compare", "study.yaml", "half.yaml", "start", "start").out();

    assertThat(result.ranking())
        .extracting(Result.Ranked::name)
        .containsExactly("first", "half.yaml", "start");
    assertThat(result.ranking()).allMatch(it -> it.samples() == 30 && it.settled());
    assertThat(table)
        .contains(
            "300 evaluations of 3 candidates", "start (2)", "half.yaml comes first", "start, kept");
  }

  @Test
  void aPointThatDoesNotFitIsNamed() throws IOException {
    Files.writeString(folder.resolve("far.json"), "{\"x\": [1, 7]}");

    SluiceProcess.Outcome outcome = sluice("compare", "study.yaml", "start", "far.json");

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("far.json:1", "7 is out of bounds");
  }

  private SluiceProcess.Outcome sluice(Object... arguments) {
    return SluiceProcess.run(folder, arguments);
  }
}
