package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.broker.Broker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A fleet is upgraded in parts, so solvers and evaluators of different releases work together. */
@Tag("full")
class MixedReleasesTest {
  private static final String STUDY =
      """
      name: NAME
      parameters:
        x: {size: 2, min: -5, max: 5}
        count: {type: integer, min: 0, max: 20}
        rate: {scale: log, min: 0.001, max: 10}
      simulator: {name: NAME, command: [python3, simulator.py]}
      budget: {evaluations: 400}
      """;

  /** Some evaluations fail, so that failures cross the broker too. */
  private static final String SIMULATOR =
      """
      import json, math, random, sys

      def cost(params, seed):
          dice = random.Random(seed)
          if dice.random() < 0.05:
              return None
          distance = sum((x - 1) ** 2 for x in params["x"]) + (params["count"] - 7) ** 2 / 10
          return distance + math.log(params["rate"]) ** 2 + dice.gauss(0, 1)

      if len(sys.argv) > 1:
          import sluice_evaluator
          print("Using", sluice_evaluator.__file__, flush=True)
          sluice_evaluator.serve(cost, kafka=sys.argv[1], simulator="python")
      else:
          for line in sys.stdin:
              request = json.loads(line)
              values = [cost(request["params"], seed) for seed in request["seeds"]]
              print(json.dumps({"id": request["id"], "values": values}), flush=True)
      """;

  @TempDir Path folder;

  @ParameterizedTest(name = "{0} solver, {1} evaluators")
  @CsvSource({"PRESENT, RELEASED", "RELEASED, PRESENT"})
  void theResultIsThatOfALocalRun(Build solvers, Build evaluators) throws IOException {
    String python = PythonEnvironment.bin().resolve("python3").toString();
    Path pythonPath = evaluators.pythonPath();
    try (Broker broker = Broker.temporary();
        Fleet fleet = new Fleet(folder)) {
      Files.writeString(folder.resolve("simulator.py"), SIMULATOR);
      Files.writeString(folder.resolve("java.yaml"), STUDY.replace("NAME", "java"));
      Files.writeString(folder.resolve("python.yaml"), STUDY.replace("NAME", "python"));
      String kafka = broker.address();
      Fleet.Solver solver =
          Fleet.Solver.of(
              fleet.keep(solvers.start(folder, "solver", "--kafka", kafka, "--port", 0)));
      fleet
          .keep(
              evaluators.start(folder, "evaluator", "java.yaml", "--kafka", kafka, "--workers", 2))
          .awaitOutput("Serving sluice.requests");
      String module =
          fleet
              .keep(
                  SluiceProcess.program(
                      folder,
                      Map.of("PYTHONPATH", pythonPath.toString()),
                      List.of(python, "-B", "simulator.py", kafka)))
              .awaitOutput("Using (.+)\n");
      assertThat(Path.of(module)).startsWith(pythonPath);

      for (String study : List.of("java.yaml", "python.yaml")) {
        // The solver's own build sets the answer, since a later one may find a better answer.
        JsonNode local = result(solvers.start(folder, "run", study, "--json"));
        JsonNode mixed =
            result(
                solvers.start(
                    folder, "submit", study, "--wait", "--json", "--server", solver.url()));

        assertThat(local.required("evaluations").asLong()).isEqualTo(400);
        assertThat(local.required("failedEvaluations").asLong()).isPositive();
        assertThat(mixed).as(study).isEqualTo(local);
      }
    }
  }

  /** The printed result, without the one field that depends on timing. */
  private static JsonNode result(SluiceProcess process) throws IOException {
    SluiceProcess.Outcome outcome = process.finish();
    assertThat(outcome.status()).as(outcome.err()).isZero();
    return ((ObjectNode) Infra.JSON.readTree(outcome.out())).without("resentEvaluations");
  }
}
