package dev.sluice.monitor.http;

import java.time.Duration;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.channel.AbortedException;
import reactor.netty.http.server.HttpServerResponse;

/** Writes answers. A streamed one goes a chunk at a time, so a slow reader holds only one. */
final class ResponseWriter {
  static final int MOST_UNREAD_MIB = 32;
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private final Allowance unread =
      new Allowance(
          MOST_UNREAD_MIB << 20,
          "the server holds at most " + MOST_UNREAD_MIB + " MiB for streams that are not read");

  /** Until the first chunk is there, a failure can still become an answer of its own. */
  Mono<Void> send(Response answer, boolean headOnly, HttpServerResponse response) {
    if (headOnly || answer.status() == 204) {
      return begin(answer, response).sendHeaders().then();
    }
    if (answer.headers().containsKey("Content-Length")) {
      return begin(answer, response).sendByteArray(answer.body()).then();
    }
    return answer
        .body()
        .concatMap(
            chunk -> unread.during(chunk.length, Mono.defer(() -> write(answer, chunk, response))),
            0)
        .then();
  }

  private static Mono<Void> write(Response answer, byte[] chunk, HttpServerResponse response) {
    if (!response.hasSentHeaders()) {
      begin(answer, response);
    }
    // Unless hidden, a single value would be taken for the whole body.
    return response
        .sendByteArray(Flux.just(chunk).hide())
        .then()
        .timeout(
            PATIENCE, Mono.error(() -> new AbortedException("the reader has stopped reading")));
  }

  private static HttpServerResponse begin(Response answer, HttpServerResponse response) {
    response
        .status(answer.status())
        .header("Cache-Control", "no-store")
        .header("X-Content-Type-Options", "nosniff")
        .header("X-Frame-Options", "DENY");
    answer.headers().forEach(response::header);
    return response;
  }
}
