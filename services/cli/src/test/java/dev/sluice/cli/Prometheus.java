package dev.sluice.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.common.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** A real Prometheus with the configuration in infra/, but quicker and told of its targets. */
final class Prometheus implements AutoCloseable {
  private final Path folder;
  private final SluiceProcess process;
  private final String url;
  private final long startSecond = Instant.now().getEpochSecond();

  Prometheus(Path folder, Path tokenFile) throws IOException {
    this.folder = Files.createDirectories(folder);
    ObjectNode config = (ObjectNode) Infra.read("prometheus/prometheus.yml");
    config.withObject("/global").put("scrape_interval", "1s").put("evaluation_interval", "1s");
    for (JsonNode each : config.required("scrape_configs")) {
      ObjectNode job = (ObjectNode) each;
      job.remove("dns_sd_configs");
      job.withObject("/authorization").put("credentials_file", tokenFile.toString());
      ObjectNode discovery = job.putArray("file_sd_configs").addObject();
      discovery.putArray("files").add(job.required("job_name").asText() + "-*.json");
    }
    Files.writeString(folder.resolve("prometheus.yml"), config.toString());
    Files.writeString(folder.resolve("alerts.yml"), Infra.text("prometheus/alerts.yml"));
    Infra.check(Infra.installed("promtool"), "check", "config", folder.resolve("prometheus.yml"));
    process =
        SluiceProcess.program(
            folder,
            Map.of(),
            List.of(
                Infra.installed("prometheus"),
                "--config.file=prometheus.yml",
                "--storage.tsdb.path=data",
                "--web.listen-address=127.0.0.1:0"));
    url = "http://" + process.awaitOutput("Listening on\" address=(127\\S+)\\s");
    process.awaitOutput("ready to receive web requests");
  }

  void scrape(String job, URI target) throws IOException {
    Path draft = folder.resolve("draft");
    Files.write(draft, Json.compact(List.of(Map.of("targets", List.of(target.getAuthority())))));
    Files.move(draft, folder.resolve(job + "-" + target.getPort() + ".json"));
  }

  /** The value of each series now. */
  List<Double> now(String query) {
    return result("query?", query).valueStream().map(each -> number(each.get("value"))).toList();
  }

  /** Every value of every series since the start, as a dashboard asks for them. */
  List<Double> soFar(String query) {
    String range = "start=%d&end=%d&step=1&".formatted(startSecond, Instant.now().getEpochSecond());
    return result("query_range?" + range, query)
        .valueStream()
        .flatMap(series -> series.required("values").valueStream())
        .map(Prometheus::number)
        .toList();
  }

  private static double number(JsonNode sample) {
    return Double.parseDouble(sample.required(1).asText().replace("Inf", "Infinity"));
  }

  private JsonNode result(String route, String query) {
    String encoded = URLEncoder.encode(query, StandardCharsets.UTF_8);
    URI address = URI.create(url + "/api/v1/" + route + "query=" + encoded);
    try (InputStream body = address.toURL().openStream()) {
      return Infra.JSON.readTree(body).requiredAt("/data/result");
    } catch (IOException e) {
      throw new UncheckedIOException(query, e);
    }
  }

  @Override
  public void close() {
    process.close();
  }
}
