package dev.sluice.monitor.http;

import dev.sluice.common.Json;
import java.util.LinkedHashMap;
import java.util.Map;
import reactor.core.publisher.Flux;

/** What a route replies. */
public record Response(int status, Map<String, String> headers, Flux<byte[]> body) {

  /** {@code value} is anything that {@link Json} writes. */
  public static Response json(int status, Object value) {
    return of(status, "application/json", Json.pretty(value));
  }

  public static Response noContent() {
    return new Response(204, Map.of(), Flux.empty());
  }

  static Response of(int status, String type, byte[] body) {
    return new Response(status, Map.of("Content-Type", type), Flux.just(body))
        .withHeader("Content-Length", Integer.toString(body.length));
  }

  static Response streaming(String type, Flux<byte[]> body) {
    return new Response(200, Map.of("Content-Type", type), body);
  }

  public Response withHeader(String name, String value) {
    Map<String, String> more = new LinkedHashMap<>(headers);
    more.put(name, value);
    return new Response(status, more, body);
  }
}
