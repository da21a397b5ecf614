package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.broker.Broker;
import dev.sluice.common.Json;
import dev.sluice.library.Answer;
import dev.sluice.library.Optimization;
import dev.sluice.library.Point;
import dev.sluice.library.Workers;
import dev.sluice.study.Result;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A study with three outputs gives one answer, to the last bit, however it is run. */
class IdenticalOutputsTest {
  private static final int BUDGET = 1500;
  private static final String STUDY =
      """
      name: fleet
      parameters: {x: {min: -5, max: 5}, y: {min: -5, max: 5}}
      outputs: {late: {range: [0, 1]}, cost: {}, wait: {}}
      objective: cost
      simulator: {command: [python3, simulator.py]}
      budget: {evaluations: %d}
      """
          .formatted(BUDGET);

  /** Only arithmetic that Python and Java round alike. */
  private static final String SIMULATOR =
      """
      import json, os, sys, time

      def outputs(x, y, seed):
          if seed % 23 == 0:
              return None
          noise = seed * 48271 % 2147483647 / 2147483647
          value = {"late": noise < 0.2}
          if seed % 29 != 0:
              value["cost"] = (x - 1) * (x - 1) + (y + 2) * (y + 2) + noise
          if seed % 3 != 0:
              value["wait"] = x * noise
          return value

      with open("calls", "a") as calls:
          for line in sys.stdin:
              request = json.loads(line)
              values = []
              for seed in request["seeds"]:
                  print("x", end="", file=calls, flush=True)
                  time.sleep(float(os.environ.get("PAUSE", "0.005")))
                  values.append(outputs(seed=seed, **request["params"]))
              print(json.dumps({"id": request["id"], "values": values}), flush=True)
      """;

  private static final Optimization IN_JAVA =
      Optimization.minimize()
          .name("fleet")
          .real("x", -5, 5)
          .real("y", -5, 5)
          .output("late", 0, 1)
          .output("cost")
          .output("wait")
          .objective("cost")
          .evaluations(BUDGET);

  private static Result expected;

  @TempDir Path folder;

  private static Map<String, ?> outputs(Point point, int seed) {
    if (seed % 23 == 0) {
      throw new IllegalStateException("diverged");
    }
    double x = point.get("x");
    double y = point.get("y");
    double noise = (double) (seed * 48271L % 2147483647) / 2147483647;
    Map<String, Object> value = new HashMap<>(Map.of("late", noise < 0.2));
    if (seed % 29 != 0) {
      value.put("cost", (x - 1) * (x - 1) + (y + 2) * (y + 2) + noise);
    }
    if (seed % 3 != 0) {
      value.put("wait", x * noise);
    }
    return value;
  }

  @BeforeAll
  static void runLocally(@TempDir Path scratch) throws IOException {
    expected = run(scratch, "--workers", 1);

    Map<String, Result.Estimate> outputs = expected.recommendation().outputs();
    assertThat(expected.failedEvaluations()).isPositive();
    assertThat(expected.gain().shown()).isTrue();
    assertThat(outputs.keySet()).containsExactly("late", "cost", "wait");
    assertThat(outputs.get("cost").mean()).isEqualTo(expected.recommendation().mean());
    assertThat(outputs.get("late").mean()).isStrictlyBetween(0.0, 0.5);
    assertThat(outputs.get("wait").samples())
        .isPositive()
        .isLessThan(outputs.get("cost").samples());
  }

  @Test
  void fromTheLibrary() throws IOException {
    write(folder);

    assertSame(IN_JAVA.workers(3).runOutputs(IdenticalOutputsTest::outputs));
    assertSame(
        Optimization.fromFile(folder.resolve("study.yaml"))
            .runOutputs(IdenticalOutputsTest::outputs));
  }

  @Test
  @Tag("full")
  void throughKafka() throws IOException {
    assertSame(run(folder, "--kafka", "embedded"));
  }

  @Test
  @Tag("full")
  void fromJavaWorkersThroughKafka() {
    try (Broker broker = Broker.temporary();
        var fleet = dev.sluice.library.Fleet.connect(broker.address());
        Workers unused = fleet.serveOutputs("fleet", 2, IdenticalOutputsTest::outputs)) {
      assertSame(fleet.start(IN_JAVA).await());
    }
  }

  @Test
  @Tag("full")
  void inTheServiceAfterATakeover() throws IOException {
    try (Broker broker = Broker.temporary();
        Fleet fleet = new Fleet(folder)) {
      write(folder);
      Fleet.Solver first = fleet.solver(broker.address());
      fleet.evaluator(broker.address());
      first.client().submit(fleet.study());
      fleet.awaitCalls(BUDGET / 5);

      first.process().close();
      assertThat(fleet.calls()).as("the fault came in time").isLessThan(BUDGET);
      Fleet.Solver heir = fleet.solver(broker.address());
      heir.process().awaitOutput("Running study fleet from [1-9]");

      assertSame(Fleet.ending(heir, "fleet"));
    }
  }

  private static void write(Path folder) throws IOException {
    Files.writeString(folder.resolve("simulator.py"), SIMULATOR);
    Files.writeString(folder.resolve("study.yaml"), STUDY);
  }

  private static Result run(Path folder, String option, Object value) throws IOException {
    write(folder);
    return SluiceProcess.start(
            folder, List.of(), Map.of("PAUSE", "0"), "run", "study.yaml", "--json", option, value)
        .finish()
        .result();
  }

  private static void assertSame(Answer answer) {
    assertSame(Json.read(answer.toJson().getBytes(StandardCharsets.UTF_8), Result.class));
  }

  private static void assertSame(Result result) {
    assertThat(result)
        .usingRecursiveComparison()
        .ignoringFields("resentEvaluations")
        .isEqualTo(expected);
  }
}
