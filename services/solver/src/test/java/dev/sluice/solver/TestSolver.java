package dev.sluice.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.broker.Broker;
import dev.sluice.common.Json;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.KafkaTransport;
import dev.sluice.monitor.http.Listener;
import dev.sluice.monitor.metrics.Meters;
import dev.sluice.study.Result;
import dev.sluice.study.StudyCheck;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** A solver on the tests' broker. Every answer of its is checked against the OpenAPI file. */
final class TestSolver implements AutoCloseable {
  static final Duration PATIENCE = Duration.ofSeconds(90);
  static final Broker BROKER = Broker.temporary();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(BROKER::close));
  }

  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  final KafkaTransport kafka = KafkaTransport.connect(KafkaSettings.of(BROKER.address()));
  final Meters meters = new Meters(Meters.Role.SOLVER, study -> point -> Double.NaN);
  final SolverService service;

  TestSolver(ServiceLimits limits) {
    service =
        SolverService.start(
            kafka, Listener.of("127.0.0.1", 0, null), meters, StudyCheck.NONE, limits);
  }

  static String study(String name, String simulator, long evaluations) {
    return """
        {name: %s, parameters: {x: {size: 2, min: -5, max: 5}}, simulator: {name: %s},
         solver: cma-es, budget: {evaluations: %d}}
        """
        .formatted(name, simulator, evaluations);
  }

  HttpResponse<String> call(String method, String path, String body) {
    HttpResponse<String> answer =
        HTTP.sendAsync(
                HttpRequest.newBuilder(service.url().resolve(path))
                    .method(method, HttpRequest.BodyPublishers.ofString(body))
                    .build(),
                HttpResponse.BodyHandlers.ofString())
            .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
            .join();
    OpenApi.check(answer);
    return answer;
  }

  HttpResponse<String> get(String path) {
    return call("GET", path, "");
  }

  int submit(String study) {
    return call("POST", "/studies", study).statusCode();
  }

  int extend(String name, long evaluations) {
    return call("PUT", "/studies/" + name + "/budget", "{\"evaluations\": " + evaluations + "}")
        .statusCode();
  }

  Result stop(String name) {
    return read(call("POST", "/studies/" + name + "/stop", ""));
  }

  int delete(String name) {
    return call("DELETE", "/studies/" + name, "").statusCode();
  }

  Result result(String name) {
    return read(get("/studies/" + name));
  }

  Result until(String name, Predicate<Result> condition) {
    return await().atMost(PATIENCE).until(() -> result(name), condition);
  }

  Result ending(String name) {
    return until(name, result -> result.state() != Result.State.RUNNING);
  }

  @Override
  public void close() {
    service.close();
    kafka.close();
    meters.close();
  }

  private static Result read(HttpResponse<String> answer) {
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    return Json.read(answer.body().getBytes(StandardCharsets.UTF_8), Result.class);
  }
}
