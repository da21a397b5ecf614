package dev.sluice.monitor.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.common.Json;
import dev.sluice.monitor.HeldStudy;
import dev.sluice.monitor.metrics.Meters;
import dev.sluice.study.Result;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandler;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Flux;

class ReadingRoutesTest {
  private final HttpClient client = HttpClient.newHttpClient();
  private final Meters meters = HeldStudy.meters(Meters.Role.RUN);
  private HeldStudy study;
  private WebServer server;

  @BeforeEach
  void start(@TempDir Path folder) {
    study = new HeldStudy(HeldStudy.hostileStudy("bowl"), folder, meters, HeldStudy::bowl);
    server =
        WebServer.start(
            Listener.of("127.0.0.1", 0, null),
            meters,
            HeldStudy.listing(List.of(study)),
            List.of());
  }

  @AfterEach
  void close() {
    server.close();
    study.close();
    meters.close();
  }

  private <T> T get(String path, BodyHandler<T> body) throws Exception {
    var response = client.send(HttpRequest.newBuilder(server.url().resolve(path)).build(), body);
    assertThat(response.statusCode()).isEqualTo(200);
    return response.body();
  }

  private Iterator<String> events() throws Exception {
    return get("/studies/bowl/events", BodyHandlers.ofLines())
        .filter(line -> !line.isEmpty() && !line.equals(":"))
        .iterator();
  }

  private static <T> T data(String line, Class<T> type) {
    return Json.read(line.substring("data: ".length()).getBytes(StandardCharsets.UTF_8), type);
  }

  @Test
  void servesTheResultTheListAndTheDownloads() throws Exception {
    Result result = study.finish();

    assertThat(get("/studies/bowl", BodyHandlers.ofByteArray())).isEqualTo(Json.pretty(result));
    assertThat(Json.read(get("/studies", BodyHandlers.ofByteArray()), Result[].class))
        .containsExactly(result);
    assertThat(get("/studies/bowl/evaluations.csv", BodyHandlers.ofString()).split("\r\n"))
        .hasSize((int) result.evaluations() + 1);
    assertThat(get("/studies/bowl/report.html", BodyHandlers.ofString()))
        .contains("\"mean\":" + result.recommendation().mean());
  }

  @Test
  void theBriefListHasTheFiguresAndNoPoints() throws Exception {
    Result result = study.finish();

    Result brief =
        Json.read(get("/studies?brief=true", BodyHandlers.ofByteArray()), Result[].class)[0];

    assertThat(brief)
        .usingRecursiveComparison()
        .ignoringFields("recommendation.params", "start.params")
        .isEqualTo(result);
    assertThat(brief.recommendation().params()).isEmpty();
    assertThat(brief.start().params()).isEmpty();
  }

  @Test
  void eventsBeginWithTheHistoryAndEndWithTheResult() throws Exception {
    study.advance(300);
    Iterator<String> lines = events();

    assertThat(lines.next()).isEqualTo("event: history");
    assertThat((List<?>) data(lines.next(), Map.class).get("checkpoints")).hasSizeGreaterThan(10);
    assertThat(data(lines.next(), Result.class).state()).isEqualTo(Result.State.RUNNING);

    Result result = study.finish();
    List<String> rest = new ArrayList<>();
    lines.forEachRemaining(rest::add);
    assertThat(data(rest.get(rest.size() - 1), Result.class)).isEqualTo(result);
  }

  @Test
  void closingTheServerEndsAnEventStreamCleanly() throws Exception {
    Iterator<String> lines = events();
    lines.next();

    server.close();

    lines.forEachRemaining(line -> assertThat(line).startsWith("data: {"));
    assertThat(study.finish().state()).isEqualTo(Result.State.FINISHED);
  }

  @Test
  void aDownloadIsWrittenOnlyAsFastAsItIsReadAndEndsWithItsReader() {
    AtomicInteger written = new AtomicInteger();
    CompletableFuture<IOException> ending = new CompletableFuture<>();
    Flux<byte[]> endless =
        Download.of(
            out -> {
              try {
                while (true) {
                  out.write(new byte[1 << 16]);
                  written.incrementAndGet();
                }
              } catch (IOException e) {
                ending.complete(e);
              }
            });

    assertThat(endless.take(3).count().block()).isEqualTo(3);

    assertThat(ending).succeedsWithin(Duration.ofMinutes(1));
    assertThat(written).hasValue(3);
  }
}
