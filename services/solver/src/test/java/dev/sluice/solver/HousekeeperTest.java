package dev.sluice.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.common.Json;
import dev.sluice.engine.RunObserver;
import dev.sluice.engine.StudyRun;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.KafkaTransport;
import dev.sluice.kafka.ServiceStore;
import dev.sluice.log.NoLog;
import dev.sluice.study.StudyReader;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("full")
class HousekeeperTest {
  private final Admin admin =
      Admin.create(Map.of("bootstrap.servers", TestSolver.BROKER.address()));

  @AfterEach
  void close() {
    admin.close();
  }

  @Test
  void aDeletedStudysTopicsGoButNotFromUnderAnybodyElse() throws Exception {
    admin.createTopics(List.of(new NewTopic("sluice.requests.tailored", 1, (short) 1))).all().get();
    List<String> kept = List.of("tailored", "shared", "served", "run");
    try (TestSolver solver = new TestSolver(ServiceLimits.DEFAULT)) {
      solver.submit(TestSolver.study("sharer", "shared", 50));
      try (KafkaTransport other =
              KafkaTransport.connect(KafkaSettings.of(TestSolver.BROKER.address()));
          TestEvaluator unused = TestEvaluator.serve(other, "served", Long.MAX_VALUE)) {
        String text = TestSolver.study("local", "run", 50);
        StudyRun run =
            StudyRun.start(
                StudyReader.parse(text.getBytes(StandardCharsets.UTF_8), "local"),
                new NoLog(),
                other,
                RunObserver.NONE);
        await().atMost(TestSolver.PATIENCE).until(() -> run.latest().notice() != null);
        kept.forEach(simulator -> makeAndDelete(solver, simulator));
        makeAndDelete(solver, "lone");

        awaitGone("lone");
        assertThat(topics()).containsAll(kept.stream().map(it -> "sluice.requests." + it).toList());
        run.stop();
        run.result().block(TestSolver.PATIENCE);
      }
      solver.delete("sharer");

      List.of("shared", "served", "run").forEach(this::awaitGone);
      assertThat(topics()).contains("sluice.requests.tailored");
      await()
          .atMost(TestSolver.PATIENCE)
          .until(
              () ->
                  admin.listGroups().all().get().stream()
                      .noneMatch(it -> it.groupId().endsWith(".served")));
    }
  }

  @Test
  void anEndedStudysTopicsGoAndComeBackWhenItIsResumed() {
    try (TestSolver solver =
        new TestSolver(new ServiceLimits(500, 10_000, 1 << 27, Duration.ofSeconds(1)))) {
      start(solver, "paused", "idle");
      solver.stop("paused");
      awaitGone("idle");

      try (TestEvaluator unused = TestEvaluator.serve(solver.kafka, "idle", Long.MAX_VALUE)) {
        solver.extend("paused", 50);
        assertThat(solver.ending("paused").evaluations()).isEqualTo(50);
      }
    }
  }

  @Test
  void aSolverStartsFromACheckpointWithTheSameStudies() {
    try (TestSolver solver = new TestSolver(ServiceLimits.DEFAULT)) {
      start(solver, "kept", "checkpointed");
      solver.extend("kept", 70);
      solver.stop("kept");
      ServiceStore store = solver.kafka.serviceStore();
      // The same name again and again, so that the test makes few topics.
      for (int i = 0; i < 100; i++) {
        command(
            store,
            SubmissionRegistry.Kind.SUBMIT,
            "id" + i,
            TestSolver.study("passing", "checkpointed", 50));
        command(store, SubmissionRegistry.Kind.DELETE, "id" + i, "");
      }
      CommandHistory.CommandSummary checkpoint =
          await()
              .atMost(TestSolver.PATIENCE)
              .until(
                  () -> store.checkpoints().last().map(CommandHistory.CommandSummary::decode),
                  last -> last.isPresent() && last.get().deleted().contains("id20"))
              .orElseThrow();
      assertThat(checkpoint.next() - checkpoint.commands().size())
          .as("commands left out")
          .isGreaterThan(20);

      List<String> replayed = new CopyOnWriteArrayList<>();
      try (SubmissionRegistry started =
          new SubmissionRegistry(store, replayed::add, study -> {}, fault -> {})) {
        assertThat(started.find("kept").orElseThrow())
            .matches(Submission::stopped)
            .matches(it -> it.study().budget().evaluations() == 70);
        assertThat(started.find("passing")).isEmpty();
        assertThat(started.wasDeleted("id0")).isTrue();
        assertThat(Collections.frequency(replayed, "passing")).isLessThan(200);
      }
    }
  }

  private static void command(
      ServiceStore store, SubmissionRegistry.Kind kind, String id, String body) {
    store.command(Json.compact(new SubmissionRegistry.Command(1, kind, "passing", id, body)));
  }

  private void makeAndDelete(TestSolver solver, String simulator) {
    start(solver, "of-" + simulator, simulator);
    assertThat(solver.delete("of-" + simulator)).isEqualTo(204);
  }

  private void start(TestSolver solver, String name, String simulator) {
    solver.submit(TestSolver.study(name, simulator, 50));
    await()
        .atMost(TestSolver.PATIENCE)
        .until(
            () ->
                solver.get("/metrics").body().contains("study=\"" + name + "\"")
                    && topics().contains("sluice.results." + simulator));
  }

  private void awaitGone(String simulator) {
    await()
        .atMost(TestSolver.PATIENCE)
        .untilAsserted(
            () ->
                assertThat(topics())
                    .noneMatch(
                        it -> it.endsWith("." + simulator) || it.endsWith(".of-" + simulator)));
  }

  private Set<String> topics() {
    return admin.listTopics().names().toCompletionStage().toCompletableFuture().join();
  }
}
