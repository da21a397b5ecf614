package dev.sluice.kafka;

import dev.sluice.common.BadInputException;
import dev.sluice.common.FailureException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.utils.Utils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;

/** A cluster that has answered: its clients, its topics, and whether it still answers. */
final class Cluster implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Cluster.class);
  private static final int PATIENCE_MILLIS = 8_000;
  private static final int CONNECT_MILLIS = 500;
  private static final int CALL_MILLIS = 30_000;
  private static final Duration PING = Duration.ofSeconds(2);

  private final KafkaSettings settings;
  private final Clients clients;
  private final Admin admin;
  private final Disposable watch;
  private final TopicMaker topics = new TopicMaker(this);
  private final InternalTopics internalTopics = new InternalTopics(this);
  private volatile boolean reachable = true;

  private Cluster(KafkaSettings settings) {
    this.settings = settings;
    clients = new Clients(settings);
    admin =
        clients.admin(
            Map.of("default.api.timeout.ms", CALL_MILLIS, "request.timeout.ms", CALL_MILLIS / 2));
    try {
      logIn();
    } catch (RuntimeException e) {
      admin.close(Duration.ZERO);
      throw e;
    }
    watch = watch();
  }

  static Cluster connect(KafkaSettings settings) {
    try {
      return new Cluster(settings);
    } catch (OutageException e) {
      throw new BadInputException(
          "no Kafka broker answers at "
              + settings.bootstrap()
              + ". Start one with 'sluice broker', or check the address and, for TLS or SASL,"
              + " --kafka-config.",
          e);
    }
  }

  KafkaSettings settings() {
    return settings;
  }

  Clients clients() {
    return clients;
  }

  Admin admin() {
    return admin;
  }

  /** What to tell the user while the cluster does not answer. */
  Optional<String> outage() {
    return reachable
        ? Optional.empty()
        : Optional.of("Kafka at " + settings.bootstrap() + " is unreachable; waiting for it");
  }

  void requireReachable() {
    outage()
        .ifPresent(
            message -> {
              throw new OutageException(message);
            });
  }

  List<String> brokers() {
    return call(admin.describeCluster().nodes(), "list the brokers", "DESCRIBE").stream()
        .map(Node::idString)
        .toList();
  }

  TopicMaker topics() {
    return topics;
  }

  InternalTopics internalTopics() {
    return internalTopics;
  }

  /** Makes the topic unless it is there, and returns its number of partitions. */
  int ensure(Topic topic) {
    return topics.ensure(topic).partitions().size();
  }

  /** What one broker says now. {@link TopicMaker#find} makes sure of an absence. */
  Optional<TopicDescription> describe(Topic topic) {
    try {
      return Optional.ofNullable(
          call(
                  admin.describeTopics(List.of(topic.name())).allTopicNames(),
                  "look up topic " + topic.name(),
                  "DESCRIBE")
              .get(topic.name()));
    } catch (OutageException e) {
      if (KafkaErrors.is(e, UnknownTopicOrPartitionException.class)) {
        return Optional.empty();
      }
      throw e;
    }
  }

  /** A topic's, group's or broker's settings, or none if the cluster does not show them. */
  Map<String, String> config(ConfigResource.Type type, String name) {
    Map<String, String> values = new HashMap<>();
    configEntries(type, name).forEach(it -> values.put(it.name(), it.value()));
    return values;
  }

  List<ConfigEntry> configEntries(ConfigResource.Type type, String name) {
    KafkaFuture<Map<ConfigResource, Config>> answer =
        admin.describeConfigs(List.of(new ConfigResource(type, name))).all();
    String action = "read the settings of " + name;
    return attempt(answer, action)
        ? call(answer, action, "DESCRIBE_CONFIGS").values().stream()
            .flatMap(it -> it.entries().stream())
            .toList()
        : List.of();
  }

  /** Waits for a call that Sluice can do without, and says whether the cluster allowed it. */
  static boolean attempt(Future<?> answer, String action) {
    try {
      call(answer, action, "another");
      return true;
    } catch (OutageException e) {
      throw e;
    } catch (BadInputException | FailureException e) {
      LOG.debug("Going on without this: {}", e.getMessage());
      return false;
    }
  }

  static <T> T call(Future<T> answer, String action, String permission) {
    try {
      return answer.get();
    } catch (ExecutionException e) {
      throw KafkaErrors.explain(e, action, permission);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new FailureException("cannot " + action + ": interrupted", e);
    }
  }

  @Override
  public void close() {
    watch.dispose();
    admin.close(Duration.ZERO);
  }

  /** On a busy machine, starting the client can take up the whole of the first wait. */
  private void logIn() {
    String action = "log in to Kafka at " + settings.bootstrap();
    try {
      call(ping(), action, "DESCRIBE");
    } catch (OutageException e) {
      if (Stream.of(settings.bootstrap().split(",", -1)).noneMatch(Cluster::listens)) {
        throw e;
      }
      call(ping(), action, "DESCRIBE");
    }
  }

  private static boolean listens(String address) {
    String host = Utils.getHost(address.strip());
    Integer port = Utils.getPort(address.strip());
    if (host == null || port == null) {
      return false;
    }
    try (Socket socket = new Socket()) {
      socket.connect(new InetSocketAddress(host, port), CONNECT_MILLIS);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private KafkaFuture<String> ping() {
    return admin
        .describeCluster(new DescribeClusterOptions().timeoutMs(PATIENCE_MILLIS))
        .clusterId();
  }

  /** Kafka's clients wait out an outage in silence, so somebody has to say that there is one. */
  private Disposable watch() {
    return Mono.delay(PING)
        .then(Mono.fromCompletionStage(() -> ping().toCompletionStage()))
        .thenReturn(true)
        .onErrorReturn(false)
        .repeat()
        .filter(answered -> answered != reachable)
        .subscribe(
            answered -> {
              reachable = answered;
              LOG.warn(outage().orElse("Kafka at " + settings.bootstrap() + " is back"));
            });
  }
}
