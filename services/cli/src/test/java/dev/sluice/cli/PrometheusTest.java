package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.broker.Broker;
import dev.sluice.solver.ServiceClient;
import dev.sluice.study.Result;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Compose file's commands as real processes on loopback, watched by a real Prometheus. */
@Tag("full")
class PrometheusTest {
  private static final String TOKEN = "a-token-for-this-test";
  private static final String PORTFOLIO =
      """
      name: portfolio
      parameters: {s: {min: 0, max: 500}, S: {min: 0, max: 500}}
      simulator: {name: inventory, builtin: inventory}
      solver: nopa
      budget: {evaluations: 1500}
      """;
  private static final String FRONT =
      """
      name: front
      parameters: {x: {min: 0, max: 1}}
      objectives: {cost: minimize, speed: maximize}
      constraints: [cost <= 0.9]
      simulator: {command: [python3, front.py]}
      solver: pareto
      budget: {evaluations: 100}
      """;
  private static final String FRONT_SIMULATOR =
      """
      import json, sys
      for line in sys.stdin:
          request = json.loads(line)
          values = [dict.fromkeys(["cost", "speed"], request["params"]["x"]) for _ in request["seeds"]]
          print(json.dumps({"id": request["id"], "values": values}), flush=True)
      """;
  private static final String FLAKY =
      """
      name: flaky
      parameters: {"=cmd()\\"<script>\\\\": {min: -1, max: 1}}
      simulator: {command: [python3, flaky.py]}
      budget: {evaluations: 200}
      """;
  private static final String FLAKY_SIMULATOR =
      """
      import json, sys
      for line in sys.stdin:
          request = json.loads(line)
          if any(seed % 50 == 0 for seed in request["seeds"]):
              sys.exit(3)
          (x,) = request["params"].values()
          values = [x * x + seed % 7 if seed % 10 != 1 else None for seed in request["seeds"]]
          print(json.dumps({"id": request["id"], "values": values}), flush=True)
      """;

  private final Deque<AutoCloseable> started = new ArrayDeque<>();
  private final Map<String, String> local = new HashMap<>();
  private final List<URI> targets = new ArrayList<>();
  private Prometheus prometheus;
  @TempDir Path folder;

  @AfterEach
  void stop() throws Exception {
    for (AutoCloseable each : started) {
      each.close();
    }
  }

  private <T extends AutoCloseable> T keep(T resource) {
    started.push(resource);
    return resource;
  }

  /** A service's command from the Compose file, with this machine's addresses and paths. */
  private SluiceProcess start(String service, Path study) {
    local.put("/study/study.yaml", study.toString());
    Object[] arguments =
        Infra.strings(Infra.composeService(service).required("command")).stream()
            .map(argument -> local.getOrDefault(argument, argument))
            .toArray();
    return keep(SluiceProcess.start(folder, List.of(), Map.of("SLUICE_TOKEN", TOKEN), arguments));
  }

  private String scrape(String service, SluiceProcess process) throws IOException {
    String url = process.awaitOutput("(http://127.0.0.1:\\d+)[/\\s]");
    targets.add(URI.create(url));
    prometheus.scrape("sluice-" + service, URI.create(url));
    return url;
  }

  private static ConditionFactory eventually() {
    return await().pollInterval(Duration.ofMillis(500)).atMost(Duration.ofMinutes(2));
  }

  @Test
  void everyPanelHasDataAndTheCountersAgreeWithTheResults() throws IOException {
    prometheus =
        keep(new Prometheus(folder.resolve("tsdb"), Files.writeString(folder.resolve("t"), TOKEN)));
    local.putAll(Map.of("kafka:19092", keep(Broker.temporary()).address()));
    local.putAll(Map.of("0.0.0.0", "127.0.0.1", "8080", "0"));
    Path sample = Infra.FOLDER.resolve("study.yaml");
    Path flaky = Files.writeString(folder.resolve("flaky.yaml"), FLAKY);
    Files.writeString(folder.resolve("flaky.py"), FLAKY_SIMULATOR);
    String server = scrape("solver", start("solver", sample));
    local.put("http://solver:8080", server);
    ServiceClient client = new ServiceClient(server, TOKEN);

    assertThat(start("submit", sample).finish().status()).isZero();
    client.submit(StudyFiles.read(flaky));
    client.submit(StudyFiles.read(Files.writeString(folder.resolve("p.yaml"), PORTFOLIO)));
    eventually().until(() -> prometheus.now("ALERTS{alertname='SluiceNoEvaluator'}").size() == 2);
    assertThat(prometheus.now(backlog("inventory")).get(0)).isPositive();
    assertThat(prometheus.now(backlog("none"))).containsExactly(0.0);

    scrape("evaluator", start("evaluator", flaky));
    scrape("evaluator", start("evaluator", sample));
    for (String name : List.of("portfolio", "flaky")) {
      Result result =
          eventually().until(() -> client.result(name), it -> it.state() != Result.State.RUNNING);
      assertThat(result.state()).as(result.error()).isEqualTo(Result.State.FINISHED);
      awaitValue("sluice_evaluations_total{study='" + name + "'}", result.evaluations());
      awaitValue(
          "sluice_failed_evaluations_total{study='" + name + "'}", result.failedEvaluations());
    }
    eventually()
        .until(() -> !prometheus.now("rate(sluice_evaluation_seconds_count[4s]) > 0").isEmpty());
    client.stop("inventory");

    awaitValue("count(sluice_simulator_failures_total{cause=~'crash|not_finite'} > 0)", 2);
    awaitValue("count(sluice_recommended_parameter{parameter='=cmd()\"<script>\\\\'})", 1);
    awaitValue("count(sluice_kafka_sent_records_total > 0)", 3);
    awaitValue("count(sluice_kafka_received_records_total > 0)", 3);
    awaitValue("sum(sluice_waiting_for_evaluator)", 0);
    Path front = Files.writeString(folder.resolve("front.yaml"), FRONT);
    Files.writeString(folder.resolve("front.py"), FRONT_SIMULATOR);
    client.submit(StudyFiles.read(front));
    start("evaluator", front);
    eventually().until(() -> client.result("front").state() == Result.State.FINISHED);

    List<String> queries = panelQueries();
    assertThat(queries).hasSizeGreaterThan(50).noneMatch(query -> query.contains("vector("));
    await()
        .atMost(Duration.ofSeconds(30))
        .untilAsserted(() -> assertThat(queries.stream().filter(this::isEmpty)).isEmpty());
    for (URI target : targets) {
      lintScrape(target);
    }
  }

  private void awaitValue(String query, long value) {
    await()
        .atMost(Duration.ofMinutes(1))
        .untilAsserted(
            () -> assertThat(prometheus.now(query)).as(query).containsExactly(1. * value));
  }

  /**
   * Only the portfolio has members and a measurement, and only the sample is sure to know its
   * noise.
   */
  private boolean isEmpty(String query) {
    return Stream.of("portfolio", "inventory", "front")
        .flatMap(study -> prometheus.soFar(query.replace("$study", study)).stream())
        .noneMatch(Double::isFinite);
  }

  private static String backlog(String simulator) {
    String query = Infra.read("prometheus/adapter-values.yml").findValue("metricsQuery").asText();
    return query.replace("<<.LabelMatchers>>", "simulator='" + simulator + "'");
  }

  /** As Grafana sends them with "All" chosen where several can be. */
  private static List<String> panelQueries() throws IOException {
    List<String> queries = new ArrayList<>();
    for (File file : SluiceProcess.ROOT.resolve("grafana/dashboards").toFile().listFiles()) {
      JsonNode dashboard = Infra.JSON.readTree(file);
      queries.addAll(dashboard.findValuesAsText("expr"));
      for (String query : dashboard.required("templating").findValuesAsText("query")) {
        Matcher choices = Pattern.compile("label_values\\((\\w+), (\\w+)\\)").matcher(query);
        if (choices.matches()) {
          queries.add(choices.replaceAll("$1{$2!=''}"));
        }
      }
    }
    return queries.stream()
        .map(query -> query.replaceAll("=~\"\\$\\w+\"", "=~\".+\""))
        .map(query -> query.replace("$__rate_interval", "4s"))
        .toList();
  }

  private void lintScrape(URI target) throws IOException {
    URLConnection connection = target.resolve("/metrics").toURL().openConnection();
    connection.setRequestProperty("Authorization", "Bearer " + TOKEN);
    Path scrape = folder.resolve("scrape-" + target.getPort());
    try (InputStream body = connection.getInputStream()) {
      Files.copy(body, scrape);
    }
    assertThat(Files.readString(scrape)).contains("sluice_process_info").doesNotContain(TOKEN);
    Infra.check("sh", "-c", "promtool check metrics < \"$0\"", scrape);
  }
}
