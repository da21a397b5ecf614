package dev.sluice.cli;

import dev.sluice.broker.Broker;
import dev.sluice.kafka.GroupType;
import dev.sluice.kafka.KafkaObserver;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.KafkaTransport;
import dev.sluice.protocol.BadInputException;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** The options of every command that talks to Kafka. */
final class KafkaOptions {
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

  @Option(
      names = "--group-type",
      paramLabel = "share|consumer",
      description = "How evaluators share requests. Default: share, where the cluster can.")
  GroupType groupType = GroupType.AUTO;

  /** Options for a temporary broker in this process. */
  static KafkaOptions embedded() {
    KafkaOptions options = new KafkaOptions();
    options.address = EMBEDDED;
    return options;
  }

  boolean given() {
    return address != null || config != null;
  }

  KafkaTransport connect(Lifetime life) {
    return connect(life, KafkaObserver.NONE);
  }

  KafkaTransport connect(Lifetime life, KafkaObserver observer) {
    Map<String, String> properties = config == null ? Map.of() : read(config);
    String bootstrap = address == null ? properties.get("bootstrap.servers") : address;
    if (bootstrap == null) {
      throw new BadInputException("say where Kafka is, with --kafka HOST:PORT");
    }
    if (bootstrap.equals(EMBEDDED)) {
      bootstrap = life.keep(Broker.temporary()).address();
      LoggerFactory.getLogger(KafkaOptions.class).info("Embedded Kafka broker at {}", bootstrap);
    }
    return life.keep(
        KafkaTransport.connect(new KafkaSettings(bootstrap, properties, groupType, observer)));
  }

  private static Map<String, String> read(Path file) {
    Properties properties = new Properties();
    try (Reader text = Files.newBufferedReader(file)) {
      properties.load(text);
    } catch (NoSuchFileException e) {
      throw new BadInputException("--kafka-config: there is no file " + file, e);
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException("--kafka-config: cannot read " + file + ": " + e, e);
    }
    return properties.stringPropertyNames().stream()
        .collect(Collectors.toMap(name -> name, properties::getProperty));
  }
}
