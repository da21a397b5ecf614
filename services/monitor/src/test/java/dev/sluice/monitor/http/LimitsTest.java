package dev.sluice.monitor.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.monitor.HeldStudy;
import dev.sluice.monitor.metrics.Meters;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Clients that never finish, on raw sockets. */
class LimitsTest {
  private final Meters meters = HeldStudy.meters(Meters.Role.RUN);
  private final List<Socket> sockets = new ArrayList<>();
  private HeldStudy study;
  private WebServer server;

  @BeforeEach
  void start(@TempDir Path folder) {
    study = new HeldStudy(HeldStudy.hostileStudy("bowl"), folder, meters, HeldStudy::bowl);
    Route echo = new Route("POST", "/echo", call -> Response.json(200, call.body().length));
    server =
        WebServer.start(
            Listener.of("127.0.0.1", 0, null),
            meters,
            HeldStudy.listing(List.of(study)),
            List.of(echo));
  }

  @AfterEach
  void close() throws IOException {
    hangUp();
    server.close();
    study.close();
    meters.close();
  }

  @Test
  void unfinishedBodiesAreLimitedInTotalAndGiveTheirRoomBack() throws IOException {
    int size = WebServer.MAX_BODY_BYTES;
    for (int i = 0; i < WebServer.MAX_BODIES_MIB; i++) {
      send("POST /echo", size, size - 1);
    }

    // A post that sends nothing of its body holds no room, and is answered only if it is refused.
    await()
        .atMost(Duration.ofSeconds(50))
        .ignoreExceptions()
        .untilAsserted(
            () -> {
              Socket probe = send("POST /echo", size, 0);
              probe.setSoTimeout(500);
              assertThat(answer(probe)).contains(" 503 ", "16 MiB of request bodies");
            });
    assertThat(status(send("GET /studies", 0, 0))).contains(" 200 ");

    hangUp();
    await()
        .atMost(Duration.ofSeconds(50))
        .ignoreExceptions()
        .untilAsserted(() -> assertThat(status(send("POST /echo", size, size))).contains(" 200 "));
  }

  @Test
  void eventStreamsAreLimitedAndGiveTheirPlaceBack() throws IOException {
    for (int i = 0; i < WebServer.MAX_EVENT_STREAMS; i++) {
      assertThat(status(send("GET /studies/bowl/events", 0, 0))).contains(" 200 ");
    }

    assertThat(answer(send("GET /studies/bowl/events", 0, 0)))
        .contains(" 503 ", "application/json", "at most 200 event streams");

    hangUp();
    await()
        .atMost(Duration.ofSeconds(50))
        .ignoreExceptions()
        .untilAsserted(
            () -> assertThat(status(send("GET /studies/bowl/events", 0, 0))).contains(" 200 "));
  }

  private Socket send(String request, int declared, int sent) throws IOException {
    Socket socket = new Socket(server.url().getHost(), server.url().getPort());
    sockets.add(socket);
    socket.setSoTimeout(60_000);
    String head =
        "%s HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nContent-Length: %d\r\n\r\n"
            .formatted(request, declared);
    byte[] bytes = head.getBytes(StandardCharsets.UTF_8);
    socket.getOutputStream().write(Arrays.copyOf(bytes, bytes.length + sent));
    return socket;
  }

  private static String status(Socket socket) throws IOException {
    return new String(socket.getInputStream().readNBytes(13), StandardCharsets.UTF_8);
  }

  /** Up to the end of a refusal's JSON, or of the connection. */
  private static String answer(Socket socket) throws IOException {
    StringBuilder text = new StringBuilder();
    InputStream in = socket.getInputStream();
    for (int next = in.read(); next >= 0 && next != '}'; next = in.read()) {
      text.append((char) next);
    }
    return text.toString();
  }

  private void hangUp() throws IOException {
    for (Socket socket : sockets) {
      socket.close();
    }
    sockets.clear();
  }
}
