package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.KafkaTransport;
import dev.sluice.study.Result;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("full")
class OlderKafkaTest {
  @Test
  void kafka39WithZooKeeperServesStudiesBeforeAndAfterARestart(@TempDir Path folder)
      throws Exception {
    try (Fleet fleet = SphereFleet.in(folder)) {
      OlderKafka kafka = new OlderKafka(fleet, folder);
      await()
          .atMost(SluiceProcess.PATIENCE)
          .ignoreExceptions()
          .untilAsserted(() -> KafkaTransport.connect(KafkaSettings.of(kafka.address())).close());
      SluiceProcess evaluator = fleet.evaluator(kafka.address());
      Fleet.Solver solver = fleet.solver(kafka.address());
      Result first = SphereFleet.finish(solver, "first");
      SluiceProcess.Outcome check = fleet.run("check", "study.yaml", "--kafka", kafka.address());
      assertThat(check.out())
          .contains("served by group sluice.evaluators.sphere")
          .doesNotContain("warning", "problem");

      kafka.stop();
      kafka.start();
      await()
          .atMost(SluiceProcess.PATIENCE)
          .pollDelay(Duration.ZERO)
          .pollInterval(Duration.ofMillis(10))
          .until(
              () -> {
                String table = solver.get("/studies/first/evaluations.csv");
                if (table.startsWith("{")) {
                  assertThat(table)
                      .as("a refusal with its reason")
                      .containsAnyOf("Kafka", "no broker");
                  return false;
                }
                assertThat(table.lines()).as("never an empty log").hasSize(61);
                return true;
              });

      await()
          .atMost(SluiceProcess.PATIENCE)
          .until(() -> solver.post(SphereFleet.STUDY.formatted("second")).startsWith("20"));
      assertThat(SphereFleet.finish(solver, "second").recommendation())
          .isEqualTo(first.recommendation());
      assertThat(solver.process().process().isAlive()).isTrue();
      assertThat(evaluator.err()).doesNotContain("lost its data");
    }
  }
}
