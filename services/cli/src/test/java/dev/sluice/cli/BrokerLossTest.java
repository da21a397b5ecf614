package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sluice.study.Result;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code sluice broker} loses its data, its disk space or its files. */
@Tag("full")
class BrokerLossTest {
  @TempDir Path folder;

  @Test
  void anOutageIsRefusedWithItsReasonAndAnEmptyDiskIsServedAgain() throws Exception {
    try (Fleet fleet = SphereFleet.in(folder)) {
      int port = Fleet.freePort();
      SluiceProcess broker = fleet.start("broker", "--port", port, "--data", "lost");
      String kafka = broker.awaitOutput("listening on (\\S+)\\s");
      SluiceProcess evaluator = fleet.evaluator(kafka);
      Fleet.Solver old = fleet.solver(kafka);
      Result first = SphereFleet.finish(old, "first");

      broker.close();
      old.process().awaitOutput("is unreachable; waiting for it");
      for (String route : List.of("events", "report.html", "evaluations.csv")) {
        assertThat(old.answer("/studies/first/" + route))
            .startsWith("503")
            .contains("is unreachable");
      }
      fleet.start("broker", "--port", port, "--data", "empty").awaitOutput("listening on");
      assertThat(old.process().finish().err()).contains("lost its data; start again");

      assertThat(SphereFleet.finish(fleet.solver(kafka), "first").recommendation())
          .isEqualTo(first.recommendation());
      assertThat(evaluator.process().isAlive()).isTrue();
      try (Admin admin = SphereFleet.admin(kafka)) {
        assertThat(SphereFleet.topicSetting(admin, "sluice.studies", "retention.ms"))
            .isEqualTo("-1");
      }
    }
  }

  @Test
  void aBrokerSaysThatItsDiskIsFull() throws Exception {
    Path full = Path.of("/dev/full");
    assumeTrue(Files.exists(full) || "true".equals(System.getenv("CI")), "needs Linux");
    try (Fleet fleet = SphereFleet.in(folder)) {
      SluiceProcess broker = fleet.start("broker", "--port", 0, "--data", "data");
      String kafka = broker.awaitOutput("listening on (\\S+)\\s");
      // The file that Kafka writes every few seconds gets the system's own answer for a full disk.
      await()
          .ignoreExceptions()
          .untilAsserted(
              () ->
                  Files.createSymbolicLink(
                      folder.resolve("data/kafka/replication-offset-checkpoint.tmp"), full));

      assertSaysWhy(broker, kafka, 1, "No space left on device");
    }
  }

  @Test
  void aBrokerSaysThatItHasNoFilesLeft() throws Exception {
    try (Fleet fleet = SphereFleet.in(folder)) {
      List<String> command =
          new ArrayList<>(List.of("sh", "-c", "ulimit -n 400 && exec \"$@\"", "sh"));
      command.addAll(SluiceProcess.command(List.of(), "broker", "--port", 0, "--data", "data"));
      SluiceProcess broker = fleet.keep(SluiceProcess.program(folder, Map.of(), command));

      assertSaysWhy(
          broker, broker.awaitOutput("listening on (\\S+)\\s"), 400, "Too many open files");
    }
  }

  private static void assertSaysWhy(
      SluiceProcess broker, String kafka, int partitions, String reason) {
    Admin admin = SphereFleet.admin(kafka);
    try {
      admin.createTopics(List.of(new NewTopic("wide", partitions, (short) 1)));
      SluiceProcess.Outcome outcome = broker.finish();
      assertThat(outcome.status()).isEqualTo(1);
      assertThat(outcome.err())
          .contains(reason, "the broker stops, because it cannot keep its data in");
    } finally {
      admin.close(Duration.ZERO);
    }
  }
}
