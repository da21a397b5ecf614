package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.stream.Stream;
import kafka.server.KafkaConfig;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.ParseResult;

/** The deployment files against their schemas, the real command line and each other. */
class InfraTest {
  private static final List<String> MANIFESTS =
      List.of("kubernetes/solver.yaml", "kubernetes/evaluator.yaml");

  private static ParseResult parse(JsonNode arguments) {
    return Main.commandLine()
        .parseArgs(Infra.strings(arguments).toArray(String[]::new))
        .subcommand();
  }

  private static int port(ParseResult command) {
    return command.matchedOptionValue("--port", -1);
  }

  private static Stream<Path> files(ParseResult command) {
    return command.matchedArgs().stream()
        .map(argument -> (Object) argument.getValue())
        .filter(Path.class::isInstance)
        .map(Path.class::cast);
  }

  @ParameterizedTest
  @ValueSource(strings = {"solver", "evaluator", "submit"})
  void aComposeCommandParsesAndHasItsTokenAndItsFiles(String name) {
    JsonNode service = Infra.composeService(name);
    ParseResult command = parse(service.required("command"));

    assertThat(command.commandSpec().name()).isEqualTo(name);
    assertThat(service.required("environment").has("SLUICE_TOKEN")).isTrue();
    files(command)
        .forEach(
            file ->
                assertThat(Infra.strings(service.path("volumes")))
                    .contains("./" + file.getFileName() + ":" + file + ":ro"));
  }

  @Test
  void composePublishesOnLoopbackOnlyAndMountsWhatExists() {
    JsonNode services = Infra.read("compose.yaml").required("services");

    assertThat(services.findValues("ports").stream().flatMap(each -> Infra.strings(each).stream()))
        .hasSize(4)
        .allMatch(published -> published.startsWith("127.0.0.1:"));
    assertThat(
            services.findValues("volumes").stream().flatMap(each -> Infra.strings(each).stream()))
        .filteredOn(volume -> volume.startsWith("."))
        .isNotEmpty()
        .allSatisfy(volume -> assertThat(Infra.FOLDER.resolve(volume.split(":", 2)[0])).exists());
  }

  @Test
  void prometheusScrapesThePortsThatTheServicesListenOn() {
    for (JsonNode job : Infra.read("prometheus/prometheus.yml").required("scrape_configs")) {
      JsonNode discovery = job.requiredAt("/dns_sd_configs/0");
      JsonNode service = Infra.composeService(discovery.requiredAt("/names/0").asText());

      assertThat(port(parse(service.required("command"))))
          .isEqualTo(discovery.required("port").asInt());
    }
  }

  @Test
  void kafkaAcceptsItsSettingsAndAdvertisesTheAddressThatTheServicesUse() {
    Properties settings = new Properties();
    Infra.composeService("kafka")
        .required("environment")
        .forEachEntry(
            (name, value) ->
                settings.put(
                    name.substring("KAFKA_".length()).toLowerCase(Locale.ROOT).replace('_', '.'),
                    value.asText()));

    assertThat(KafkaConfig.fromProps(settings, false).values().keySet())
        .containsAll(settings.stringPropertyNames());
    for (String name : List.of("solver", "evaluator")) {
      ParseResult command = parse(Infra.composeService(name).required("command"));
      assertThat(settings.getProperty("advertised.listeners"))
          .contains("://" + command.matchedOptionValue("--kafka", "none"));
    }
  }

  @Test
  void eachPodsCommandParsesAndMatchesItsPortProbesAndMounts() {
    for (String manifest : MANIFESTS) {
      JsonNode container = Infra.read(manifest).requiredAt("/spec/template/spec/containers/0");
      ParseResult command = parse(container.required("args"));

      assertThat(port(command)).isEqualTo(container.requiredAt("/ports/0/containerPort").asInt());
      assertThat(command.matchedOptionValue("--host", "")).isEqualTo("0.0.0.0");
      assertThat(container.required("env").findValuesAsText("name")).contains("SLUICE_TOKEN");
      assertThat(container.findValuesAsText("path")).isNotEmpty().containsOnly("/health");
      assertThat(container.findValuesAsText("mountPath"))
          .containsAll(files(command).map(file -> file.getParent().toString()).toList());
    }
  }

  @Test
  void theAutoscalerFitsTheSampleStudy() {
    Study study = StudyFiles.read(Infra.FOLDER.resolve("study.yaml"));
    List<JsonNode> evaluator = Infra.documents("kubernetes/evaluator.yaml");
    int workers = parse(evaluator.get(0).findValue("args")).matchedOptionValue("--workers", 0);
    JsonNode scaler = evaluator.get(1).required("spec");

    assertThat(scaler.required("maxReplicas").asInt() * workers).isEqualTo(study.parallelism());
    assertThat(scaler.findValue("simulator").asText()).isEqualTo(study.simulator().name());
    assertThat(scaler.requiredAt("/metrics/0/external/metric/name"))
        .isEqualTo(Infra.read("prometheus/adapter-values.yml").findValue("as"));
  }

  @Test
  @Tag("full")
  void theFilesPassTheirSchemas() {
    Path tools = PythonEnvironment.bin();
    Path compose = Infra.FOLDER.resolve("compose.yaml");

    Infra.check(tools.resolve("check-jsonschema"), "--builtin-schema=vendor.compose-spec", compose);
    for (String manifest : MANIFESTS) {
      Infra.check(tools.resolve("kubernetes-validate"), "--strict", Infra.FOLDER.resolve(manifest));
    }
    Path dashboards = SluiceProcess.ROOT.resolve("grafana/source/generate.py");
    Infra.check(tools.resolve("python3"), "-B", dashboards, "--check");
  }

  @Test
  @Tag("full")
  void promtoolAcceptsTheRulesAndTheConfigurations(@TempDir Path folder) throws IOException {
    String promtool = Infra.installed("promtool");
    Path prometheus = Infra.FOLDER.resolve("prometheus");

    Infra.check(promtool, "check", "rules", prometheus.resolve("alerts.yml"));
    Infra.check(promtool, "test", "rules", prometheus.resolve("alerts.test.yml"));
    Infra.check(promtool, "check", "config", "--syntax-only", prometheus.resolve("prometheus.yml"));

    // Debian builds Prometheus without Kubernetes discovery.
    JsonNode inCluster = Infra.read("prometheus/kubernetes.yml");
    ((ObjectNode) inCluster.requiredAt("/scrape_configs/0")).remove("kubernetes_sd_configs");
    Path rest = Files.writeString(folder.resolve("kubernetes.yml"), inCluster.toString());
    Infra.check(promtool, "check", "config", "--syntax-only", rest);
  }
}
