package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.broker.Broker;
import dev.sluice.solver.ServiceClient;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import dev.sluice.study.StudyReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A fleet's processes have 512 MB of heap, and exit if they run out of it. */
@Tag("full")
class ServiceScaleTest {
  private static final String STUDY =
      """
      name: %s
      parameters: {x: {size: %d, min: -5, max: 5, start: 2}}
      simulator: {name: sphere, builtin: sphere, options: {noise: 1}}
      budget: {evaluations: %d}
      """;

  @TempDir Path folder;

  @Test
  void aHundredStudiesAtOnceAndOneOfTenMillionEvaluationsFinish() throws IOException {
    try (Broker broker = Broker.temporary();
        Fleet fleet = new Fleet(folder)) {
      Files.writeString(
          folder.resolve("study.yaml"),
          STUDY.formatted("large", 2, 10_000_000) + "solver: one-plus-one");
      Fleet.Solver solver = fleet.solver(broker.address());
      ServiceClient client = solver.client();
      for (int i = 0; i < 100; i++) {
        client.submit(study("small" + i, 2, 200));
      }
      await()
          .atMost(SluiceProcess.PATIENCE)
          .pollInterval(Duration.ofSeconds(1))
          .until(() -> client.list().stream().allMatch(it -> it.figures().queued() > 0));
      client.submit(fleet.study());
      fleet.evaluator(broker.address());

      for (int i = 0; i < 100; i++) {
        assertThat(Fleet.ending(solver, "small" + i).evaluations()).isEqualTo(200);
      }
      assertThat(Fleet.ending(solver, "large").evaluations()).isEqualTo(10_000_000);
      assertThat(client.list())
          .hasSize(101)
          .allMatch(it -> it.result().state() == Result.State.FINISHED);
    }
  }

  @Test
  void whatIsTooLargeIsRefusedInASmallHeap() throws IOException {
    try (Broker broker = Broker.temporary();
        Fleet fleet = new Fleet(folder)) {
      SluiceProcess process =
          fleet.keep(
              SluiceProcess.start(
                  folder,
                  List.of("-Xmx96m", "-XX:+ExitOnOutOfMemoryError"),
                  Map.of(),
                  "solver",
                  "--kafka",
                  broker.address(),
                  "--port",
                  0,
                  "--max-running",
                  1));
      Fleet.Solver solver = Fleet.Solver.of(process);
      StringBuilder aliases = new StringBuilder("a0: &a0 [x, x]\n");
      for (int i = 1; i < 40; i++) {
        aliases.append("a%1$d: &a%1$d [*a%2$d, *a%2$d]\n".formatted(i, i - 1));
      }
      String small = STUDY.formatted("small", 2, 10);

      assertThat(solver.post("#".repeat(2 << 20))).startsWith("413");
      assertThat(solver.post("[".repeat(500_000))).startsWith("400").contains("nest");
      assertThat(solver.post(aliases.toString())).startsWith("400").contains("alias");
      assertThat(solver.post(STUDY.formatted("wide", 1_000_000_000, 10)))
          .startsWith("400")
          .contains("size");
      assertThat(solver.post(small.replace("noise: 1", "noise: -1")))
          .startsWith("400")
          .contains("noise");
      assertThat(solver.post(small + "solver: {name: cma-es, population: 2000000000}"))
          .startsWith("400")
          .contains("population");
      assertThat(solver.post(small)).startsWith("201");
      assertThat(solver.post(STUDY.formatted("second", 2, 10))).startsWith("429");
    }
  }

  private static Study study(String name, int size, long evaluations) {
    return StudyReader.parse(
        STUDY.formatted(name, size, evaluations).getBytes(StandardCharsets.UTF_8), name);
  }
}
