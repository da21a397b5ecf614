package dev.sluice.kafka;

import dev.sluice.common.Json;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.FluxSink;
import reactor.core.publisher.Mono;

/** The topic on which studies withdraw their queued requests. */
final class StopNotices {
  private static final Logger LOG = LoggerFactory.getLogger(StopNotices.class);
  private static final int VERSION = 1;
  private static final int RECENT = 4096;
  private static final Duration WAIT = Duration.ofSeconds(2);

  private StopNotices() {}

  static void publish(Outbox outbox, String session) {
    Mono<?> written =
        outbox
            .send(Topic.STOPS.name(), 0, Json.compact(Map.of("v", VERSION, "session", session)))
            .doOnError(fault -> LOG.warn("Queued requests stay queued: {}", fault.getMessage()))
            .onErrorComplete();
    // After this wait the notice is still on its way, for as long as the transport is open.
    written.toFuture().completeOnTimeout(null, WAIT.toMillis(), TimeUnit.MILLISECONDS).join();
  }

  /** Emits the recent notices, calls {@code caughtUp}, and goes on with the new ones. */
  static void follow(
      Loop loop,
      Cluster cluster,
      SkippedRecords garbage,
      FluxSink<String> sink,
      Runnable caughtUp) {
    TopicReader.Handler emit =
        record -> {
          String session = garbage.decode(record, StopNotices::session);
          if (session != null) {
            while (loop.running() && sink.requestedFromDownstream() == 0) {
              loop.rest(WAIT);
            }
            sink.next(session);
          }
        };
    try (TopicReader reader = loop.outlasting(() -> readRecent(cluster, emit))) {
      caughtUp.run();
      read(loop, reader, emit);
    }
    while (loop.running()) {
      try (TopicReader reader = loop.outlasting(() -> TopicReader.renewed(cluster, Topic.STOPS))) {
        read(loop, reader, emit);
      }
    }
  }

  /** The sessions that have been withdrawn lately. */
  static Set<String> recent(Cluster cluster) {
    Set<String> sessions = new HashSet<>();
    readRecent(
            cluster,
            record -> {
              try {
                sessions.add(session(Objects.requireNonNullElse(record.value(), new byte[0])));
              } catch (RuntimeException garbage) {
                LOG.debug("Not a stop notice", garbage);
              }
            })
        .close();
    return sessions;
  }

  private static TopicReader readRecent(Cluster cluster, TopicReader.Handler handler) {
    TopicReader reader = TopicReader.rewound(cluster, Topic.STOPS, RECENT);
    try {
      reader.readToEnd(handler);
      return reader;
    } catch (RuntimeException e) {
      reader.close();
      throw e;
    }
  }

  private static void read(Loop loop, TopicReader reader, TopicReader.Handler handler) {
    while (loop.running() && !reader.isReplaced()) {
      reader.poll(handler);
    }
  }

  private static String session(byte[] notice) {
    if (Json.read(notice, Map.class).get("session") instanceof String session) {
      return session;
    }
    throw new IllegalArgumentException("a stop notice needs a session");
  }
}
