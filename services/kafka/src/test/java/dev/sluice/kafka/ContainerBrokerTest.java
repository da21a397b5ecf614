package dev.sluice.kafka;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Nested;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;

/** The contract on Apache's own image, with its stock assignor and timings. */
class ContainerBrokerTest {
  private static KafkaContainer kafka;

  @AfterAll
  static void stop() {
    if (kafka != null) {
      kafka.stop();
    }
  }

  private static KafkaSettings container() {
    assumeTrue(DockerClientFactory.instance().isDockerAvailable(), "Docker is not available");
    if (kafka == null) {
      kafka =
          new KafkaContainer("apache/kafka:4.2.0")
              .withEnv("KAFKA_SHARE_COORDINATOR_STATE_TOPIC_REPLICATION_FACTOR", "1")
              .withEnv("KAFKA_SHARE_COORDINATOR_STATE_TOPIC_MIN_ISR", "1");
      kafka.start();
    }
    return KafkaSettings.of(kafka.getBootstrapServers());
  }

  @Nested
  class ShareGroup extends KafkaContract {
    @Override
    KafkaSettings settings() {
      return container();
    }
  }

  @Nested
  class ConsumerGroup extends KafkaContract {
    @Override
    KafkaSettings settings() {
      return container().withGroupType(GroupType.CONSUMER);
    }
  }
}
