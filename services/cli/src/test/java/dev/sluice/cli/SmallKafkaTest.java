package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.broker.Broker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One broker, with the replication of its own topics left at Kafka's default of 3. */
@Tag("full")
class SmallKafkaTest {
  private static final String SHARE = "share.coordinator.state.topic.replication.factor";
  private static final String TRANSACTIONS = "transaction.state.log.replication.factor";

  @Test
  void eachSettingThatStopsAStudyIsNamed(@TempDir Path folder) throws IOException {
    try (Broker broker =
            Broker.start(0, folder.resolve("kafka"), Map.of(SHARE, "3", TRANSACTIONS, "3"));
        Fleet fleet = SphereFleet.in(folder)) {
      String kafka = broker.address();
      SluiceProcess.Outcome check = fleet.run("check", "--kafka", kafka);
      assertThat(check.status()).isEqualTo(1);
      assertThat(check.out())
          .containsPattern("warning +groups .*" + SHARE + " is 3.*--group-type consumer")
          .containsPattern("problem +transactions .*" + TRANSACTIONS + " is 3");

      Fleet.Solver solver = fleet.solver(kafka);
      assertThat(solver.post(SphereFleet.STUDY.formatted("held"))).startsWith("201");
      SphereFleet.awaitText(solver, "/studies", TRANSACTIONS + " is 3");
      SphereFleet.awaitText(solver, "/metrics", "sluice_stalled\\{reason=\"kafka_setting\".*} 1");

      SluiceProcess run =
          fleet.start("run", "study.yaml", "--kafka", kafka, "--workers", 0, "--json");
      run.awaitOutput("Waiting for an evaluator.*" + SHARE + ".*--group-type consumer");
      fleet.evaluator(kafka).awaitOutput(SHARE + ".*This evaluator joins a consumer group");
      assertThat(run.finish().result().evaluations()).isEqualTo(60);
    }
  }
}
