package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.broker.Broker;
import dev.sluice.common.FailureException;
import dev.sluice.study.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartitionInfo;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever dies, the service's result is that of an undisturbed local run. */
@Tag("full")
class FleetFaultsTest {
  private static Result expected;

  @TempDir Path folder;
  private Fleet fleet;

  @BeforeAll
  static void runUndisturbed(@TempDir Path elsewhere) throws IOException {
    expected = Fleet.undisturbed(elsewhere);
  }

  @BeforeEach
  void prepare() throws IOException {
    fleet = new Fleet(folder);
  }

  @AfterEach
  void stop() {
    fleet.close();
  }

  @Test
  void killingTheSolverAndTheEvaluatorTogetherRepeatsOnlyTheWorkInFlight() {
    try (Broker broker = Broker.temporary()) {
      SluiceProcess evaluator = fleet.evaluator(broker.address());
      Fleet.Solver solver = begin(broker.address());

      solver.process().close();
      evaluator.close();
      assertUnfinished();
      fleet.evaluator(broker.address());

      assertSameResult(fleet.solver(broker.address()));
      assertFewRepeats();
    }
  }

  @Test
  void aPausedSolverIsTakenOverAndCannotWriteWhenItWakes() {
    try (Broker broker = Broker.temporary()) {
      List<Fleet.Solver> solvers =
          List.of(fleet.solver(broker.address()), fleet.solver(broker.address()));
      fleet.evaluator(broker.address());
      solvers.get(0).client().submit(fleet.study());
      fleet.awaitCalls(Fleet.BUDGET / 5);
      int owner = solvers.get(0).get("/metrics").contains("study=\"fleet\"") ? 0 : 1;
      Fleet.Solver paused = solvers.get(owner);
      Fleet.Solver heir = solvers.get(1 - owner);

      paused.process().signal("STOP");
      long pausedAt = System.nanoTime();
      assertUnfinished();
      heir.process().awaitOutput("Running study fleet from [1-9]\\d\\d");
      Duration takeover = Duration.ofNanos(System.nanoTime() - pausedAt);
      fleet.awaitCalls(fleet.calls() + 100);
      paused.process().signal("CONT");

      System.out.println("Takeover took " + takeover);
      assertSameResult(heir);
      assertSameResult(paused);
      assertFewRepeats();
    }
  }

  @Test
  void aBrokerThatIsKilledIsWaitedForVisibly() throws IOException {
    int port = Fleet.freePort();
    SluiceProcess broker = fleet.start("broker", "--port", port, "--data", "kafka");
    String address = broker.awaitOutput("listening on (\\S+)\\s");
    SluiceProcess evaluator = fleet.evaluator(address);
    Fleet.Solver solver = begin(address);

    broker.close();
    assertUnfinished();
    evaluator.awaitOutput("is unreachable; waiting for it");
    solver.process().awaitOutput("is unreachable; waiting for it");
    assertThat(fleet.run("status", "--server", solver.url()).out())
        .contains("running", "unreachable");
    assertThatThrownBy(() -> solver.client().stop("fleet")).isInstanceOf(FailureException.class);
    fleet.start("broker", "--port", port, "--data", "kafka");

    assertSameResult(solver);
  }

  @Test
  void theLossOfTheBrokerThatLeadsTheLogLosesNothing() throws Exception {
    Map<String, SluiceProcess> nodes = KafkaNode.startCluster(fleet, folder);
    String bootstrap = String.join(",", nodes.keySet());
    fleet.evaluator(bootstrap);
    Fleet.Solver solver = begin(bootstrap);

    try (Admin admin = Admin.create(Map.of("bootstrap.servers", bootstrap))) {
      String topic = "sluice.log.fleet";
      TopicPartitionInfo log =
          admin.describeTopics(List.of(topic)).allTopicNames().get().get(topic).partitions().get(0);
      assertThat(log.replicas()).hasSize(3);
      nodes.get(log.leader().host() + ":" + log.leader().port()).close();
    }
    assertUnfinished();

    assertSameResult(solver);
  }

  /** Starts a solver and the study, and returns once that is well under way. */
  private Fleet.Solver begin(String kafka) {
    Fleet.Solver solver = fleet.solver(kafka);
    solver.client().submit(fleet.study());
    fleet.awaitCalls(Fleet.BUDGET / 5);
    return solver;
  }

  private void assertUnfinished() {
    assertThat(fleet.calls()).as("the fault came in time").isLessThan(Fleet.BUDGET);
  }

  private void assertFewRepeats() {
    System.out.println("Evaluations repeated: " + (fleet.calls() - expected.evaluations()));
    assertThat(fleet.calls() - expected.evaluations()).isBetween(0L, 99L);
  }

  private static void assertSameResult(Fleet.Solver solver) {
    assertThat(Fleet.ending(solver, "fleet"))
        .usingRecursiveComparison()
        .ignoringFields("resentEvaluations")
        .isEqualTo(expected);
    assertThat(solver.get("/studies/fleet/evaluations.csv").lines().count())
        .as("a header, and each evaluation once")
        .isEqualTo(1 + expected.evaluations());
  }
}
