package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.broker.Broker;
import dev.sluice.study.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The most numbers that a study may have. */
@Tag("full")
class LargePolicyTest {
  private static final int WEIGHTS = 100_000;

  @TempDir Path folder;

  @Test
  void runsAndResumesInModestMemory() throws IOException {
    run(60);

    Result extended = run(120);

    assertThat(extended.evaluations()).isEqualTo(120);
    assertThat((List<?>) extended.recommendation().params().get("w")).hasSize(WEIGHTS);
    assertThat(extended.notes()).noneMatch(note -> note.contains("could not continue"));
  }

  @Test
  void travelsThroughKafkaUnchanged() throws IOException {
    try (Broker broker = Broker.temporary()) {
      write(20);
      assertThat(start("--kafka", broker.address()))
          .usingRecursiveComparison()
          .ignoringFields("resentEvaluations", "recommendation.params", "start.params")
          .isEqualTo(start("--out", "local"));
    }
  }

  private Result run(int evaluations) throws IOException {
    write(evaluations);
    return start("--out", "out");
  }

  private void write(int evaluations) throws IOException {
    Files.writeString(
        folder.resolve("study.yaml"),
        """
        name: policy
        parameters: {w: {size: %d, start: 1, step: 0.1}}
        simulator: {builtin: sphere}
        solver: cma-es
        budget: {evaluations: %d}
        """
            .formatted(WEIGHTS, evaluations));
  }

  private Result start(String option, String value) {
    return SluiceProcess.start(
            folder,
            List.of("-Xmx512m"),
            Map.of(),
            "run",
            "study.yaml",
            "--json",
            "--workers",
            2,
            option,
            value)
        .finish()
        .result();
  }
}
