package dev.sluice.monitor.http;

import dev.sluice.common.BadInputException;
import dev.sluice.common.FailureException;
import io.netty.buffer.ByteBufUtil;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;
import reactor.netty.channel.AbortedException;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;

/** Takes a request past the guard and the size limit to its route, and sends the answer. */
final class Router {
  private static final Logger LOG = LoggerFactory.getLogger(Router.class);

  /** Open to all, since probes carry no token and name the pod's address. It tells nothing. */
  static final Route HEALTH =
      new Route("GET", "/health", call -> Response.json(200, Map.of("status", "ok")));

  private final Guard guard;
  private final List<Route> routes;
  private final ResponseWriter writer = new ResponseWriter();
  private final Allowance bodies =
      new Allowance(
          WebServer.MAX_BODIES_MIB << 20,
          "the server holds at most "
              + WebServer.MAX_BODIES_MIB
              + " MiB of request bodies at once");

  Router(Guard guard, List<Route> routes) {
    this.guard = guard;
    this.routes = routes;
  }

  Mono<Void> handle(HttpServerRequest request, HttpServerResponse response) {
    return Mono.defer(() -> answer(request))
        .flatMap(answer -> writer.send(answer, isHead(request), response))
        .onErrorResume(
            failure -> !(failure instanceof AbortedException) && !response.hasSentHeaders(),
            failure -> writer.send(refusal(failure), isHead(request), response));
  }

  private Mono<Response> answer(HttpServerRequest request) {
    String path = path(request);
    String method = isHead(request) ? "GET" : request.method().name();
    if (path.equals(HEALTH.path()) && method.equals(HEALTH.method())) {
      // On the event loop, so that slow routes never make a probe fail.
      return Mono.just(HEALTH.handler().apply(new Route.Call("", Map.of(), new byte[0])));
    }
    guard.check(request.requestHeaders());
    List<Route> here = routes.stream().filter(each -> each.match(path).isPresent()).toList();
    if (here.isEmpty()) {
      throw new HttpError(404, "there is nothing at " + path);
    }
    for (Route route : here) {
      if (route.method().equals(method)) {
        String name = route.match(path).orElseThrow();
        Map<String, List<String>> query = query(request);
        return Mono.using(
            bodies::share,
            share ->
                body(request, share)
                    .publishOn(path.equals("/metrics") ? Threads.SCRAPES : Threads.ROUTES)
                    .map(body -> route.handler().apply(new Route.Call(name, query, body))),
            Allowance.Share::close);
      }
    }
    String allowed = here.stream().map(Route::method).collect(Collectors.joining(", "));
    return Mono.just(error(405, path + " takes " + allowed).withHeader("Allow", allowed));
  }

  private static boolean isHead(HttpServerRequest request) {
    return request.method().name().equals("HEAD");
  }

  private static String path(HttpServerRequest request) {
    try {
      return request.fullPath();
    } catch (IllegalArgumentException | IllegalStateException e) {
      throw new HttpError(400, "the path is malformed");
    }
  }

  private static Map<String, List<String>> query(HttpServerRequest request) {
    try {
      return new QueryStringDecoder(request.uri()).parameters();
    } catch (IllegalArgumentException e) {
      throw new HttpError(400, "the query is malformed");
    }
  }

  /** Only bytes that have come count, so a request that merely announces some keeps nobody out. */
  private Mono<byte[]> body(HttpServerRequest request, Allowance.Share share) {
    long declared =
        Long.parseLong(request.requestHeaders().get(HttpHeaderNames.CONTENT_LENGTH, "0"));
    requireSmall(declared);
    bodies.requireRoom(declared);
    return request
        .receive()
        .collect(
            ByteArrayOutputStream::new,
            (body, chunk) -> {
              requireSmall((long) body.size() + chunk.readableBytes());
              share.take(chunk.readableBytes());
              body.writeBytes(ByteBufUtil.getBytes(chunk));
            })
        .map(ByteArrayOutputStream::toByteArray);
  }

  private static void requireSmall(long bytes) {
    if (bytes > WebServer.MAX_BODY_BYTES) {
      throw new HttpError(413, "a body may have at most " + WebServer.MAX_BODY_BYTES + " bytes");
    }
  }

  private static Response refusal(Throwable failure) {
    String message = String.valueOf(failure.getMessage());
    if (failure instanceof HttpError refused) {
      Response answer = error(refused.status(), message);
      return refused.status() == 401
          ? answer.withHeader("WWW-Authenticate", "Basic realm=\"Sluice\"")
          : answer;
    } else if (failure instanceof BadInputException) {
      return error(400, message);
    } else if (failure instanceof FailureException) {
      return error(503, message);
    }
    LOG.error("A request failed", failure);
    return error(500, "an internal error; the server's log has the details");
  }

  private static Response error(int status, String message) {
    return Response.json(status, Map.of("error", message));
  }
}
