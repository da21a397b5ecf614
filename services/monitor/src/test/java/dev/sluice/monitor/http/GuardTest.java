package dev.sluice.monitor.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.common.BadInputException;
import dev.sluice.monitor.HeldStudy;
import dev.sluice.monitor.metrics.Meters;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class GuardTest {
  private static final String TOKEN = "0123456789abcdef";
  private static final String HERE = "Host: localhost:8080";

  private final Meters meters = HeldStudy.meters(Meters.Role.SOLVER);
  private final AtomicInteger stops = new AtomicInteger();
  private WebServer server;

  private void serve(Listener listener) {
    Route stop =
        new Route(
            "POST",
            "/stop",
            call -> Response.json(200, call.body().length + stops.getAndIncrement()));
    server = WebServer.start(listener, meters, HeldStudy.listing(List.of()), List.of(stop));
  }

  @AfterEach
  void close() {
    if (server != null) {
      server.close();
    }
    meters.close();
  }

  /** Java's own client refuses to send some of these headers. */
  private int status(String requestLine, String... headers) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.url().getPort())) {
      String request = requestLine + " HTTP/1.1\r\n" + String.join("\r\n", headers) + "\r\n\r\n";
      socket.setSoTimeout(60_000);
      socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
      String reply = new String(socket.getInputStream().readNBytes(12), StandardCharsets.UTF_8);
      return Integer.parseInt(reply.substring("HTTP/1.1 ".length()));
    }
  }

  @Test
  void withoutATokenItAnswersOnlyToLoopbackNames() throws IOException {
    serve(Listener.of("127.0.0.1", 0, null));
    for (String host : List.of("localhost", "LOCALHOST:1", "127.0.0.1:8080", "[::1]:8080")) {
      assertThat(status("GET /studies", "Host: " + host)).as(host).isEqualTo(200);
    }
    for (String host : List.of("a.example", "localhost.a.example", "127.0.0.1.a.example:80")) {
      assertThat(status("GET /studies", "Host: " + host)).as(host).isEqualTo(403);
    }
  }

  @Test
  void aPageOfAnotherOriginChangesNothing() throws IOException {
    serve(Listener.of("127.0.0.1", 0, null));
    for (String origin : List.of("http://a.example", "http://localhost:9090", "null")) {
      assertThat(status("POST /stop", HERE, "Origin: " + origin)).as(origin).isEqualTo(403);
    }
    assertThat(stops).hasValue(0);
    assertThat(status("POST /stop", HERE, "Origin: http://localhost:8080")).isEqualTo(200);
  }

  @Test
  void aTokenGuardsEveryRouteButHealth() throws IOException {
    serve(Listener.of("127.0.0.1", 0, TOKEN));
    for (Route route : server.routes()) {
      assertThat(status(route.method() + " " + route.path().replace("{name}", "a"), "Host: pod"))
          .as(route.path())
          .isEqualTo(route.path().equals("/health") ? 200 : 401);
    }
  }

  @Test
  void theTokenComesAsABearerOrAsAPassword() throws IOException {
    serve(Listener.of("127.0.0.1", 0, TOKEN));
    for (String right : List.of("Bearer " + TOKEN, basic("anyone:" + TOKEN), basic(":" + TOKEN))) {
      assertThat(status("GET /metrics", "Host: pod", "Authorization: " + right)).isEqualTo(200);
    }
    for (String wrong : List.of("Bearer " + TOKEN + "0", "Bearer", "Basic !", basic(TOKEN + ":"))) {
      assertThat(status("GET /metrics", HERE, "Authorization: " + wrong)).isEqualTo(401);
    }
    // A browser that knows the password sends it for other pages too.
    String known = "Authorization: " + basic(":" + TOKEN);
    assertThat(status("POST /stop", HERE, known, "Origin: http://a.example")).isEqualTo(403);
  }

  private static String basic(String pair) {
    return "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(StandardCharsets.UTF_8));
  }

  @Test
  void aBodyPastTheLimitIsRefusedWhetherDeclaredOrNot() throws IOException {
    serve(Listener.of("127.0.0.1", 0, null));
    int limit = WebServer.MAX_BODY_BYTES;
    assertThat(status("POST /stop", HERE, "Content-Length: " + (limit + 1))).isEqualTo(413);
    assertThat(status("POST /stop", HERE, chunked(limit + 1))).isEqualTo(413);
    assertThat(stops).hasValue(0);
    assertThat(status("POST /stop", HERE, chunked(limit))).isEqualTo(200);
  }

  private static String chunked(int bytes) {
    return "Transfer-Encoding: chunked\r\n\r\n%x\r\n%s\r\n0".formatted(bytes, "x".repeat(bytes));
  }

  @Test
  void wrongPathsAndMethodsAreNamedAsSuch() throws IOException {
    serve(Listener.of("127.0.0.1", 0, null));
    assertThat(status("GET /stop", HERE)).isEqualTo(405);
    assertThat(status("GET /nothing", HERE)).isEqualTo(404);
    assertThat(status("GET /studies/unknown/events", HERE)).isEqualTo(404);
    assertThat(status("GET /studies/%zz", HERE)).isEqualTo(400);
    assertThat(status("HEAD /", HERE)).isEqualTo(200);
  }

  @Test
  void anUnsafeListenerIsBadInput() {
    assertThatThrownBy(() -> Listener.of("0.0.0.0", 0, null))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("SLUICE_TOKEN");
    assertThatThrownBy(() -> Listener.of("0.0.0.0", 0, "hunter2"))
        .hasMessageContaining("at least 16")
        .hasMessageNotContaining("hunter2");
    assertThatThrownBy(() -> Listener.of("127.0.0.1", 65_536, null))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void aPortInUseIsBadInput() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThatThrownBy(() -> serve(Listener.of("127.0.0.1", taken.getLocalPort(), null)))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining(":" + taken.getLocalPort() + ": the port is in use");
    }
  }
}
