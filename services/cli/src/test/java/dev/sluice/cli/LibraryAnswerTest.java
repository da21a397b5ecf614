package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.common.Json;
import dev.sluice.library.Answer;
import dev.sluice.library.Optimization;
import dev.sluice.simulators.BuiltIns;
import dev.sluice.simulators.Model;
import dev.sluice.study.Result;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryAnswerTest {
  @Test
  void aLambdaGivesTheResultOfTheCommandLine(@TempDir Path folder) throws IOException {
    Model inventory = BuiltIns.create("inventory", Map.of(), 2);
    Answer answer =
        Optimization.minimize()
            .name("inventory")
            .real("reorderPoint", 0, 500)
            .real("orderUpTo", 0, 500)
            .evaluations(5000)
            .commonSeeds(true)
            .run(
                (point, seed) ->
                    inventory.sample(
                        new double[] {point.get("reorderPoint"), point.get("orderUpTo")}, seed));

    Files.writeString(
        folder.resolve("inventory.yaml"),
        """
        parameters:
          reorderPoint: {min: 0, max: 500}
          orderUpTo: {min: 0, max: 500}
        simulator: {builtin: inventory}
        budget: {evaluations: 5000}
        commonSeeds: true
        """);
    SluiceProcess.Outcome command = SluiceProcess.run(folder, "run", "inventory.yaml", "--json");
    assertThat(Json.read(answer.toJson().getBytes(StandardCharsets.UTF_8), Result.class))
        .usingRecursiveComparison()
        .ignoringFields("resentEvaluations")
        .isEqualTo(command.result());
  }
}
