package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.engine.AskTell;
import dev.sluice.protocol.Values;
import dev.sluice.study.Result;
import dev.sluice.study.Samples;
import dev.sluice.study.StudyReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class TradeOffTablesTest {
  @Test
  void theTerminalShowsTheVerdictsAndTheFront() {
    String yaml =
        """
        parameters: {x: {min: 0, max: 4, type: integer, start: 4}}
        objectives: {cost: minimize, speed: maximize}
        constraints: [cost <= 25]
        simulator: {name: s}
        solver: pareto
        budget: {evaluations: 600}
        """;
    AskTell study = new AskTell(StudyReader.parse(yaml.getBytes(StandardCharsets.UTF_8), "s.yaml"));
    for (var task = study.ask(1); task.isPresent(); task = study.ask(1)) {
      double x = task.get().params().flat()[0];
      study.tell(
          task.get(),
          Values.of(List.of("cost", "speed"), new Samples(2, new double[] {10 * x, x})),
          "");
    }
    Result result = study.result();

    assertThat(ResultTable.of(result))
        .containsPattern("cost <= 25 +broken +holds")
        .containsPattern("front +cost +speed +x")
        .containsPattern("2 balanced +10 .* 1\\n")
        .containsPattern("3 +20 ");
    assertThat(result.front()).hasSize(3);
  }
}
