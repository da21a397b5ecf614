package dev.sluice.kafka;

import dev.sluice.common.BadInputException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.KafkaShareConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * Makes Kafka's clients. The user's properties replace our defaults, but not the settings that a
 * caller depends on.
 */
final class Clients {
  private static final AtomicInteger MADE = new AtomicInteger();
  private static final Pattern SECRET_KEY =
      Pattern.compile(".*(password|secret|jaas\\.config|\\.key)");
  private static final Map<String, Object> DEFAULTS =
      Map.of(
          "linger.ms",
          0,
          "max.request.size",
          Topic.LARGEST_RECORD,
          "batch.size",
          128 << 10,
          // A broker serves one request of a connection at a time anyway. While it does, the next
          // records gather into one batch, which is cheaper than several and delays no lone record.
          "max.in.flight.requests.per.connection",
          1,
          "retry.backoff.ms",
          20,
          "fetch.max.bytes",
          4 << 20,
          "metadata.max.age.ms",
          30_000,
          "enable.metrics.push",
          false,
          "metric.reporters",
          "");

  private final KafkaSettings settings;

  Clients(KafkaSettings settings) {
    this.settings = settings;
  }

  Admin admin(Map<String, Object> required) {
    return make("admin", required, Admin::create);
  }

  KafkaProducer<byte[], byte[]> producer(String role, Map<String, Object> required) {
    return make(
        role,
        required,
        config -> {
          config.put("acks", "all");
          // A record waits for the cluster, however long that is away.
          config.put("delivery.timeout.ms", Integer.MAX_VALUE);
          return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
        });
  }

  KafkaConsumer<byte[], byte[]> consumer(String role, Map<String, Object> required) {
    return make(
        role,
        required,
        config -> {
          config.put("enable.auto.commit", false);
          config.put("allow.auto.create.topics", false);
          config.put("auto.offset.reset", "earliest");
          config.put("isolation.level", "read_uncommitted");
          config.put("group.protocol", "classic");
          return new KafkaConsumer<>(
              config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        });
  }

  KafkaShareConsumer<byte[], byte[]> shareConsumer(Map<String, Object> required) {
    return make(
        "requests",
        required,
        config -> {
          // A share consumer refuses these, and a file that all clients share may well have them.
          config
              .keySet()
              .removeAll(
                  Set.of(
                      "auto.offset.reset",
                      "enable.auto.commit",
                      "isolation.level",
                      "partition.assignment.strategy",
                      "interceptor.classes",
                      "session.timeout.ms",
                      "heartbeat.interval.ms",
                      "group.protocol",
                      "group.remote.assignor"));
          return new KafkaShareConsumer<>(
              config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        });
  }

  private <T> T make(
      String role, Map<String, Object> required, Function<Map<String, Object>, T> constructor) {
    Map<String, Object> config = new HashMap<>(DEFAULTS);
    config.putAll(settings.properties());
    config.keySet().removeAll(Set.of("group.id", "group.instance.id", "transactional.id"));
    config.put("bootstrap.servers", settings.bootstrap());
    config.put(
        "client.id",
        config.getOrDefault("client.id", "sluice") + "-" + role + "-" + MADE.incrementAndGet());
    config.putAll(required);
    try {
      return constructor.apply(config);
    } catch (KafkaException | IllegalArgumentException e) {
      if (KafkaErrors.rootMessage(e).contains("No resolvable bootstrap")) {
        // A container's name is gone for as long as the container is.
        throw new OutageException("cannot find the address of " + settings.bootstrap(), e);
      }
      // The cause is left out: a parser's complaint may quote a password.
      throw new BadInputException(
          "cannot use Kafka at "
              + settings.bootstrap()
              + ": "
              + hideSecrets(KafkaErrors.rootMessage(e)));
    }
  }

  private String hideSecrets(String message) {
    String hidden = message;
    for (Map.Entry<String, String> property : settings.properties().entrySet()) {
      if (SECRET_KEY.matcher(property.getKey()).matches()) {
        for (String word : property.getValue().split("[^\\p{L}\\p{N}]+", -1)) {
          if (!word.isEmpty()) {
            hidden = hidden.replaceAll("\\b" + word + "\\b", "***");
          }
        }
      }
    }
    return hidden;
  }
}
