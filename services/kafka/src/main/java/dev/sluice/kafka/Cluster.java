package dev.sluice.kafka;

import dev.sluice.common.BadInputException;
import dev.sluice.common.FailureException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;

/** A cluster that has answered: its clients, its topics, and whether it still answers. */
final class Cluster implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Cluster.class);
  private static final int PATIENCE_MILLIS = 8_000;
  private static final int CALL_MILLIS = 30_000;
  private static final Duration PING = Duration.ofSeconds(2);

  private final KafkaSettings settings;
  private final Clients clients;
  private final Admin admin;
  private final Disposable watch;
  private volatile boolean reachable = true;

  private Cluster(KafkaSettings settings) {
    this.settings = settings;
    clients = new Clients(settings);
    admin =
        clients.admin(
            Map.of("default.api.timeout.ms", CALL_MILLIS, "request.timeout.ms", CALL_MILLIS / 2));
    try {
      call(ping(), "log in to Kafka at " + settings.bootstrap(), "DESCRIBE");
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

  /** Makes the topic unless it is there, and returns its number of partitions. */
  int ensure(Topic topic) {
    Optional<TopicDescription> found = describe(topic);
    if (found.isEmpty()) {
      NewTopic wanted =
          new NewTopic(topic.name(), Optional.of(topic.partitions()), Optional.empty())
              .configs(topic.config());
      try {
        call(
            admin.createTopics(List.of(wanted)).all(),
            "create the missing topic " + topic.name(),
            "CREATE");
      } catch (FailureException e) {
        if (!KafkaErrors.is(e, TopicExistsException.class)) {
          throw e;
        }
      }
    }
    // The brokers learn of a new topic a moment after the controller has made it.
    for (int waited = 0; found.isEmpty() && waited < CALL_MILLIS; waited += 10) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
      found = describe(topic);
    }
    return found
        .orElseThrow(() -> new FailureException("topic " + topic.name() + " did not appear"))
        .partitions()
        .size();
  }

  /** Like {@link #ensure}, and refuses a topic made beforehand whose records Kafka would remove. */
  int ensureKept(Topic topic) {
    int partitions = ensure(topic);
    Map<String, String> found = config(ConfigResource.Type.TOPIC, topic.name());
    List<String> decisive =
        "compact".equals(topic.config().get("cleanup.policy"))
            ? List.of("cleanup.policy")
            : List.of("cleanup.policy", "retention.ms", "retention.bytes");
    for (String key : decisive) {
      if (found.containsKey(key) && !Objects.equals(found.get(key), topic.config().get(key))) {
        throw new BadInputException(
            "topic %s has %s=%s, so Kafka would remove records that are needed; set it to %s"
                .formatted(topic.name(), key, found.get(key), topic.config().get(key)));
      }
    }
    return partitions;
  }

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

  /** A topic's or a broker's settings, or none if this user may not see them. */
  Map<String, String> config(ConfigResource.Type type, String name) {
    Map<String, String> values = new HashMap<>();
    try {
      call(
              admin.describeConfigs(List.of(new ConfigResource(type, name))).all(),
              "read the settings of " + name,
              "DESCRIBE_CONFIGS")
          .values()
          .forEach(config -> config.entries().forEach(it -> values.put(it.name(), it.value())));
    } catch (BadInputException e) {
      if (!KafkaErrors.is(e, AuthorizationException.class)) {
        throw e;
      }
    }
    return values;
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
