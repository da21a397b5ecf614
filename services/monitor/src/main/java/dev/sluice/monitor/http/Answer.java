package dev.sluice.monitor.http;

import dev.sluice.protocol.Json;
import java.util.LinkedHashMap;
import java.util.Map;
import reactor.core.publisher.Flux;

/** What a route replies. */
public record Answer(int status, Map<String, String> headers, Flux<byte[]> body) {

  /** {@code value} is anything that {@link Json} writes. */
  public static Answer json(int status, Object value) {
    return of(status, "application/json", Json.pretty(value));
  }

  public static Answer noContent() {
    return new Answer(204, Map.of(), Flux.empty());
  }

  static Answer of(int status, String type, byte[] body) {
    return new Answer(status, Map.of("Content-Type", type), Flux.just(body))
        .withHeader("Content-Length", Integer.toString(body.length));
  }

  static Answer streaming(String type, Flux<byte[]> body) {
    return new Answer(200, Map.of("Content-Type", type), body);
  }

  public Answer withHeader(String name, String value) {
    Map<String, String> more = new LinkedHashMap<>(headers);
    more.put(name, value);
    return new Answer(status, more, body);
  }
}
