package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.broker.Broker;
import dev.sluice.study.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("full")
class ServiceCommandsTest {
  @TempDir Path folder;

  @Test
  void aStudyIsSubmittedWatchedStoppedAndResumed() throws IOException {
    try (Broker broker = Broker.temporary();
        Fleet fleet = new Fleet(folder)) {
      edit("evaluations: " + Fleet.BUDGET, "evaluations: 100");
      Fleet.Solver solver = fleet.solver(broker.address());
      String server = "--server=" + solver.url();

      SluiceProcess waiting = fleet.start("submit", "study.yaml", "--wait", "--json", server);
      waiting.awaitOutput("Waiting for an evaluator on sluice.requests.fleet");
      assertThat(fleet.run("status", "fleet", server).out()).contains("running", "Waiting for");
      assertThat(solver.get("/metrics")).containsPattern("sluice_waiting_for_evaluator\\S+ 1");
      assertThat(fleet.run("stop", "fleet", server).out()).contains("stopped");
      assertThat(waiting.finish().result().stopReason()).isEqualTo(Result.StopReason.USER);

      edit("evaluations: 100", "evaluations: 200");
      assertRefused(fleet.run("submit", "study.yaml", server), "--resume");
      fleet.evaluator(broker.address());
      Result result =
          fleet.run("submit", "study.yaml", "--resume", "--wait", "--json", server).result();

      assertThat(result.evaluations()).isEqualTo(200);
      assertThat(fleet.calls())
          .as("the stopped study's queued requests were skipped")
          .isEqualTo(200);
      assertThat(fleet.run("status", "fleet", "--json", server).result()).isEqualTo(result);
      assertThat(fleet.run("status", "--json", server).out())
          .startsWith("[")
          .contains("finished", "\"x\": [");
      assertRefused(fleet.run("stop", "an other", server), "there is no study 'an other'");
      edit("size: 3", "size: 4");
      assertRefused(
          fleet.run("submit", "study.yaml", "--resume", server), "another study is named");
      String port = solver.url().replaceFirst(".*:", "");
      assertRefused(fleet.run("solver", "--kafka", broker.address(), "--port", port), "in use");
    }
  }

  @Test
  void whatIsNotThereIsBadInput() throws IOException {
    try (Fleet fleet = new Fleet(folder)) {
      String nobody = "127.0.0.1:" + Fleet.freePort();
      SluiceProcess solver = fleet.start("solver", "--kafka", nobody, "--port", 0);

      assertRefused(
          fleet.run("status", "--server", nobody), "no solver answers at http://" + nobody);
      assertRefused(fleet.run("solver"), "--kafka HOST:PORT");
      assertRefused(fleet.run("solver", "--kafka-config", "missing"), "missing: no such file");
      assertRefused(solver.finish(), "no Kafka broker answers at " + nobody);
    }
  }

  static void assertRefused(SluiceProcess.Outcome outcome, String reason) {
    assertThat(outcome.status()).as(outcome.err()).isEqualTo(2);
    assertThat(outcome.err()).contains(reason).doesNotContain("\tat ");
  }

  private void edit(String from, String to) throws IOException {
    Path file = folder.resolve("study.yaml");
    Files.writeString(file, Files.readString(file).replace(from, to));
  }
}
