package dev.sluice.solver;

import dev.sluice.common.BadInputException;
import dev.sluice.common.FailureException;
import dev.sluice.common.Json;
import dev.sluice.common.MalformedMessageException;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import dev.sluice.study.StudyWriter;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Talks to a solver over HTTP. A refusal of what was asked, and a server that cannot be reached,
 * throw {@link BadInputException}; a server that cannot do it now throws {@link FailureException}.
 */
public final class ServiceClient {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final Duration RETRY = Duration.ofSeconds(1);
  private static final Duration CONNECT = Duration.ofSeconds(5);

  /** The server sends something at least every 15 s. */
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(45);

  private static final String DATA = "data: ";

  private final String server;
  private final @Nullable String token;
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(CONNECT).build();

  private record Refusal(@Nullable String error) {}

  public ServiceClient(String url, @Nullable String token) {
    server = (url.contains("://") ? url : "http://" + url).replaceAll("/+$", "");
    this.token = token;
    if (token != null && !token.matches("[!-~]+")) {
      throw new BadInputException("a token has only ASCII characters, and no spaces");
    }
    if (server.contains("@")) {
      throw new BadInputException("give the token in SLUICE_TOKEN or --token-file, not in the URL");
    }
    try {
      HttpRequest.newBuilder(URI.create(server));
    } catch (IllegalArgumentException e) {
      throw new BadInputException("'" + url + "' is not a URL such as http://localhost:8080", e);
    }
  }

  /** Submits the study, unless the service has it already. */
  public Result submit(Study study) {
    return read(post(study), Result.class);
  }

  /** Like {@link #submit}, but a study that has ended goes on, with this budget. */
  public Result resume(Study study) {
    HttpResponse<byte[]> answer = post(study);
    if (answer.statusCode() == 200
        || (answer.statusCode() == 409 && error(answer).contains(WritingRoutes.OTHER_BUDGET))) {
      answer = send("PUT", path(study.name()) + "/budget", StudyWriter.toJson(study.budget()));
    }
    return read(answer, Result.class);
  }

  public Result result(String name) {
    return read(send("GET", path(name), ""), Result.class);
  }

  public Result stop(String name) {
    return read(send("POST", path(name) + "/stop", ""), Result.class);
  }

  /** All that the service says of its studies, for passing on as JSON. */
  public List<?> listInFull() {
    return read(send("GET", "/studies", ""), List.class);
  }

  /** Every study, without its points. */
  public List<StudyView> list() {
    return Arrays.stream(read(send("GET", "/studies?brief=true", ""), Object[].class))
        .map(each -> StudyView.read(Json.compact(each)))
        .toList();
  }

  /**
   * Follows a study until it ends, however long the server is away.
   *
   * @param away hears why, each time that the server cannot be followed
   */
  public Result follow(String name, Consumer<StudyView> changes, Consumer<String> away) {
    while (true) {
      try (BufferedReader events = events(name)) {
        Result last = last(events.lines().iterator(), changes);
        if (last != null) {
          return last;
        }
      } catch (FailureException e) {
        away.accept("The solver at " + server + " says: " + e.getMessage());
      } catch (IOException | UncheckedIOException e) {
        away.accept("The solver at " + server + " does not answer; waiting for it.");
      }
      LockSupport.parkNanos(RETRY.toNanos());
    }
  }

  /** Not through {@link HttpClient}, which would wait for ever for a paused server's next line. */
  private BufferedReader events(String name) throws IOException {
    HttpURLConnection connection =
        (HttpURLConnection) URI.create(server + path(name) + "/events").toURL().openConnection();
    connection.setConnectTimeout((int) CONNECT.toMillis());
    connection.setReadTimeout((int) LONGEST_SILENCE.toMillis());
    if (token != null) {
      connection.setRequestProperty("Authorization", "Bearer " + token);
    }
    if (connection.getResponseCode() / 100 == 4) {
      // This throws the refusal, in words.
      result(name);
    }
    if (connection.getResponseCode() == 503) {
      try (InputStream body =
          Objects.requireNonNullElse(connection.getErrorStream(), InputStream.nullInputStream())) {
        throw new FailureException(error(503, body.readAllBytes()));
      }
    }
    return new BufferedReader(
        new InputStreamReader(connection.getInputStream(), StandardCharsets.UTF_8));
  }

  private static @Nullable Result last(Iterator<String> lines, Consumer<StudyView> changes) {
    boolean named = false;
    while (lines.hasNext()) {
      String line = lines.next();
      if (line.startsWith(DATA) && !named) {
        StudyView view =
            StudyView.read(line.substring(DATA.length()).getBytes(StandardCharsets.UTF_8));
        if (view.result().state() != Result.State.RUNNING) {
          return view.result();
        }
        changes.accept(view);
      }
      named = line.startsWith("event:");
    }
    return null;
  }

  private HttpResponse<byte[]> post(Study study) {
    return send("POST", "/studies", StudyWriter.toJson(study));
  }

  private HttpResponse<byte[]> send(String method, String path, String body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(server + path))
            .timeout(PATIENCE)
            .header("Content-Type", "application/json")
            .method(method, HttpRequest.BodyPublishers.ofString(body));
    if (token != null) {
      request.header("Authorization", "Bearer " + token);
    }
    try {
      return http.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    } catch (IOException e) {
      throw new BadInputException(
          "no solver answers at "
              + server
              + (e instanceof ConnectException ? "" : " (" + e.getMessage() + ")")
              + ". Start one with 'sluice solver', or give --server.",
          e);
    }
  }

  private <T> T read(HttpResponse<byte[]> answer, Class<T> type) {
    int status = answer.statusCode();
    if (status >= 500 || status == 429) {
      throw new FailureException(error(answer));
    }
    if (status >= 300) {
      throw new BadInputException(
          status == 401
              ? "the solver needs its token: set SLUICE_TOKEN, or give --token-file"
              : error(answer));
    }
    try {
      return Json.read(answer.body(), type);
    } catch (MalformedMessageException e) {
      throw new BadInputException("what answers at " + server + " is not a Sluice solver", e);
    }
  }

  private String error(HttpResponse<byte[]> answer) {
    return error(answer.statusCode(), answer.body());
  }

  private String error(int status, byte[] body) {
    String unexplained = server + " answered with status " + status;
    try {
      return Objects.requireNonNullElse(Json.read(body, Refusal.class).error(), unexplained);
    } catch (MalformedMessageException e) {
      return unexplained;
    }
  }

  private static String path(String name) {
    return "/studies/" + URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20");
  }
}
