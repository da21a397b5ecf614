package dev.sluice.monitor.http;

import dev.sluice.common.BadInputException;
import dev.sluice.monitor.Studies;
import dev.sluice.monitor.metrics.Meters;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.util.NetUtil;
import io.netty.util.concurrent.GlobalEventExecutor;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Sinks;
import reactor.netty.ChannelBindException;
import reactor.netty.DisposableServer;
import reactor.netty.http.server.HttpServer;

/** Serves the live page, the metrics and the studies, and whatever routes its owner adds. */
public final class WebServer implements AutoCloseable {
  static final int MAX_BODY_BYTES = 1 << 20;
  static final int MAX_BODIES_MIB = 16;
  static final int MAX_EVENT_STREAMS = 200;
  static final int MAX_DOWNLOADS = 8;

  private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
  private static final Duration GRACE = Duration.ofSeconds(2);

  private final Sinks.Empty<Void> closing = Sinks.empty();
  private final ChannelGroup connections = new DefaultChannelGroup(GlobalEventExecutor.INSTANCE);
  private final List<Route> routes;
  private final InetAddress address;
  private final DisposableServer server;

  private WebServer(Listener listener, Meters meters, Studies studies, List<Route> added) {
    List<Route> reading = new ReadingRoutes(meters, studies, closing.asMono()).all();
    routes = Stream.concat(reading.stream(), added.stream()).toList();
    address = listener.address;
    Router dispatcher = new Router(new Guard(listener.token), routes);
    try {
      server =
          HttpServer.create()
              .bindAddress(() -> new InetSocketAddress(address, listener.port))
              .channelGroup(connections)
              .idleTimeout(Duration.ofMinutes(2))
              .requestTimeout(Duration.ofMinutes(1))
              .handle(dispatcher::handle)
              .bindNow();
    } catch (ChannelBindException e) {
      throw new BadInputException(
          "cannot listen on "
              + NetUtil.toSocketAddressString(address.getHostAddress(), listener.port)
              + ": the port is in use or not allowed, or the address is not this machine's",
          e);
    }
  }

  /** Throws {@link BadInputException} if it cannot listen there. */
  public static WebServer start(
      Listener listener, Meters meters, Studies studies, List<Route> added) {
    return new WebServer(listener, meters, studies, added);
  }

  /** Where a browser on this machine finds it, without a final slash. */
  public URI url() {
    String host = address.isAnyLocalAddress() ? "127.0.0.1" : NetUtil.toAddressString(address);
    return URI.create("http://" + NetUtil.toSocketAddressString(host, server.port()));
  }

  /** Every route that it serves. */
  public List<Route> routes() {
    return routes;
  }

  /** Ends the event streams, and gives other answers a moment to finish. */
  @Override
  public void close() {
    closing.tryEmitEmpty();
    try {
      server.disposeNow(GRACE);
    } catch (IllegalStateException unfinished) {
      LOG.debug("Closing connections that are still in use", unfinished);
    }
    connections.close().awaitUninterruptibly(GRACE.toMillis());
  }
}
