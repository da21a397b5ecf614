package dev.sluice.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.testcontainers.containers.ComposeContainer;

/** Starts infra/compose.yaml as it is, so the loopback ports that it publishes must be free. */
@Tag("full")
@EnabledIfSystemProperty(
    named = "docker",
    matches = "true",
    disabledReason = "needs a Docker engine and pulls its images; -Ddocker runs it")
class ComposeStackTest {
  private final String token = UUID.randomUUID().toString();
  private final HttpClient client = HttpClient.newHttpClient();

  @Test
  void theSampleStudyReachesGrafanaThroughTheWholeStack() {
    File file = new File(System.getProperty("sluice.root"), "infra/compose.yaml");
    try (ComposeContainer stack =
        new ComposeContainer(file).withEnv("SLUICE_TOKEN", token).withBuild(true)) {
      stack.start();

      awaitText("http://127.0.0.1:8080/studies/inventory", token, "\"evaluations\": [1-9]");
      String grafana = "http://127.0.0.1:3000/api/";
      for (String dashboard : List.of("study", "compare", "fleet")) {
        awaitText(grafana + "dashboards/uid/sluice-" + dashboard, null, "\"provisioned\":true");
      }
      String query = grafana + "datasources/proxy/uid/prometheus/api/v1/query?query=";
      awaitText(query + "sluice_evaluations_total", null, "\"study\":\"inventory\"");
      awaitText(query + "sum(sluice_workers)", null, ",\"4\"]");
    }
  }

  private void awaitText(String address, String bearer, String regex) {
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(address));
    if (bearer != null) {
      request.header("Authorization", "Bearer " + bearer);
    }
    await()
        .atMost(Duration.ofMinutes(3))
        .ignoreExceptionsInstanceOf(IOException.class)
        .untilAsserted(
            () ->
                assertThat(
                        client.send(request.build(), HttpResponse.BodyHandlers.ofString()).body())
                    .containsPattern(regex));
  }
}
