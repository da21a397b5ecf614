package dev.sluice.cli;

import dev.sluice.broker.Broker;
import dev.sluice.common.BadInputException;
import dev.sluice.kafka.GroupType;
import dev.sluice.kafka.KafkaObserver;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.KafkaTransport;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** The options of every command that talks to Kafka. */
sealed class KafkaOptions permits WorkerKafkaOptions {
  private static final String EMBEDDED = "embedded";

  @Option(
      names = "--kafka",
      paramLabel = "HOST:PORT",
      description = "The Kafka cluster, or 'embedded' for a temporary broker in this process.")
  @Nullable String address;

  @Option(
      names = "--kafka-config",
      paramLabel = "FILE",
      description = "Kafka client properties, such as TLS and SASL.")
  @Nullable Path config;

  /** Options for a temporary broker in this process. */
  static KafkaOptions embedded() {
    KafkaOptions options = new KafkaOptions();
    options.address = EMBEDDED;
    return options;
  }

  boolean given() {
    return address != null || config != null;
  }

  /** Whether other projects may use the same cluster. */
  boolean isShared() {
    return given() && !EMBEDDED.equals(address);
  }

  GroupType groupType() {
    return GroupType.AUTO;
  }

  KafkaTransport connect(Lifetime life, KafkaObserver observer) {
    return life.keep(KafkaTransport.connect(settings(life, observer)));
  }

  /** Starts the embedded broker, if that is asked for. */
  KafkaSettings settings(Lifetime life, KafkaObserver observer) {
    Map<String, String> properties = config == null ? Map.of() : read(config);
    String bootstrap = address == null ? properties.get("bootstrap.servers") : address;
    if (bootstrap == null) {
      throw new BadInputException("say where Kafka is, with --kafka HOST:PORT");
    }
    if (bootstrap.equals(EMBEDDED)) {
      bootstrap = life.keep(Broker.temporary()).address();
      LoggerFactory.getLogger(KafkaOptions.class).info("Embedded Kafka broker at {}", bootstrap);
    }
    return new KafkaSettings(bootstrap, properties, groupType(), observer);
  }

  static Map<String, String> read(Path file) {
    Properties properties = new Properties();
    try {
      properties.load(new StringReader(OptionFile.read("--kafka-config", file)));
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException("--kafka-config: cannot read " + file + ": " + e.getMessage(), e);
    }
    return properties.stringPropertyNames().stream()
        .collect(Collectors.toMap(name -> name, properties::getProperty));
  }
}
