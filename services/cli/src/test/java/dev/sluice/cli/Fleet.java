package dev.sluice.cli;

import static org.awaitility.Awaitility.await;

import dev.sluice.solver.ServiceClient;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Real solvers and evaluators around one Python study, whose simulator notes each call. */
final class Fleet implements AutoCloseable {
  static final int BUDGET = 1500;

  private static final Duration PATIENCE = Duration.ofMinutes(3);
  private static final String SIMULATOR =
      """
      import json, os, random, sys, time
      with open("calls", "a", buffering=1) as calls:
          for line in sys.stdin:
              request = json.loads(line)
              values = []
              for seed in request["seeds"]:
                  calls.write("x")
                  calls.flush()
                  time.sleep(float(os.environ.get("PAUSE", "0.005")))
                  distance = sum((x - 1) ** 2 for x in request["params"]["x"])
                  values.append(distance + random.Random(seed).gauss(0, 1))
              print(json.dumps({"id": request["id"], "values": values}), flush=True)
      """;

  private final Path folder;
  private final List<SluiceProcess> processes = new ArrayList<>();

  /** A solver that listens. */
  record Solver(SluiceProcess process, String url) {
    private static final HttpClient HTTP =
        HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    static Solver of(SluiceProcess process) {
      return new Solver(process, process.awaitOutput("listening on (http://\\S+)\\s"));
    }

    ServiceClient client() {
      return new ServiceClient(url, null);
    }

    String get(String path) {
      return send(HttpRequest.newBuilder(URI.create(url + path))).body();
    }

    /** The status followed by the body. */
    String answer(String path) {
      HttpResponse<String> answer = send(HttpRequest.newBuilder(URI.create(url + path)));
      return answer.statusCode() + " " + answer.body();
    }

    /** Submits any text, and returns the status followed by the body. */
    String post(String study) {
      HttpResponse<String> answer =
          send(
              HttpRequest.newBuilder(URI.create(url + "/studies"))
                  .POST(HttpRequest.BodyPublishers.ofString(study)));
      return answer.statusCode() + " " + answer.body();
    }

    private static HttpResponse<String> send(HttpRequest.Builder request) {
      return HTTP.sendAsync(
              request.timeout(SluiceProcess.PATIENCE).build(), HttpResponse.BodyHandlers.ofString())
          .join();
    }
  }

  Fleet(Path folder) throws IOException {
    this.folder = folder;
    Files.writeString(folder.resolve("simulator.py"), SIMULATOR);
    Files.writeString(
        folder.resolve("study.yaml"),
        """
        name: fleet
        parameters: {x: {size: 3, min: -5, max: 5}}
        simulator: {command: [python3, simulator.py]}
        budget: {evaluations: %d}
        """
            .formatted(BUDGET));
  }

  /** The study's result on one machine, with no fault and no Kafka. */
  static Result undisturbed(Path folder) throws IOException {
    new Fleet(folder).close();
    return SluiceProcess.start(
            folder, List.of(), Map.of("PAUSE", "0"), "run", "study.yaml", "--json")
        .finish()
        .result();
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  SluiceProcess keep(SluiceProcess process) {
    processes.add(process);
    return process;
  }

  SluiceProcess start(Object... arguments) {
    return keep(
        SluiceProcess.start(
            folder, List.of("-Xmx512m", "-XX:+ExitOnOutOfMemoryError"), Map.of(), arguments));
  }

  SluiceProcess.Outcome run(Object... arguments) {
    return start(arguments).finish();
  }

  Solver solver(String kafka, Object... more) {
    return Solver.of(start(join(more, "solver", "--kafka", kafka, "--port", 0)));
  }

  SluiceProcess evaluator(String kafka, Object... more) {
    SluiceProcess process =
        start(join(more, "evaluator", "study.yaml", "--kafka", kafka, "--workers", 2));
    process.awaitOutput("Serving sluice.requests");
    return process;
  }

  Study study() {
    return StudyFiles.read(folder.resolve("study.yaml"));
  }

  long calls() {
    return folder.resolve("calls").toFile().length();
  }

  void awaitCalls(long least) {
    await().atMost(PATIENCE).until(() -> calls() >= least);
  }

  static Result ending(Solver solver, String name) {
    ServiceClient client = solver.client();
    return await()
        .pollInterval(Duration.ofMillis(250))
        .atMost(PATIENCE)
        .until(() -> client.result(name), result -> result.state() != Result.State.RUNNING);
  }

  @Override
  public void close() {
    processes.forEach(SluiceProcess::close);
  }

  private static Object[] join(Object[] last, Object... first) {
    return Stream.concat(Arrays.stream(first), Arrays.stream(last)).toArray();
  }
}
