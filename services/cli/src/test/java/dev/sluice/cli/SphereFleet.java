package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.study.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.config.ConfigResource;

/** Real processes around a small study of a built-in simulator, for tests that are about Kafka. */
final class SphereFleet {
  static final String STUDY =
      """
      name: %s
      parameters: {x: {size: 2, min: -5, max: 5, start: 2}}
      simulator: {name: sphere, builtin: sphere, options: {noise: 1}}
      solver: cma-es
      budget: {evaluations: 60}
      """;

  private SphereFleet() {}

  static Fleet in(Path folder) throws IOException {
    Fleet fleet = new Fleet(folder);
    Files.writeString(folder.resolve("study.yaml"), STUDY.formatted("first"));
    return fleet;
  }

  static Result finish(Fleet.Solver solver, String name) {
    assertThat(solver.post(STUDY.formatted(name))).startsWith("20");
    Result result = Fleet.ending(solver, name);
    assertThat(result.state()).as(result.error()).isEqualTo(Result.State.FINISHED);
    assertThat(result.evaluations()).isEqualTo(60);
    return result;
  }

  static void awaitText(Fleet.Solver solver, String path, String pattern) {
    await()
        .atMost(SluiceProcess.PATIENCE)
        .pollInterval(Duration.ofMillis(250))
        .untilAsserted(() -> assertThat(solver.get(path)).containsPattern(pattern));
  }

  static Admin admin(String address) {
    return Admin.create(Map.of("bootstrap.servers", address));
  }

  static String topicSetting(Admin admin, String topic, String key) throws Exception {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    return admin.describeConfigs(List.of(resource)).all().get().get(resource).get(key).value();
  }
}
