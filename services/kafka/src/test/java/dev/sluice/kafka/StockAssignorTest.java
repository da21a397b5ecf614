package dev.sluice.kafka;

import dev.sluice.broker.Broker;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** The contract where share groups divide the partitions, as they do on any cluster but ours. */
@Tag("full")
class StockAssignorTest extends KafkaContract {
  private static Broker broker;

  @BeforeAll
  static void start(@TempDir Path data) {
    broker = Broker.start(0, data, Map.of("group.share.assignors", "simple"));
  }

  @AfterAll
  static void stop() {
    broker.close();
  }

  @Override
  KafkaSettings settings() {
    return KafkaSettings.of(broker.address());
  }
}
