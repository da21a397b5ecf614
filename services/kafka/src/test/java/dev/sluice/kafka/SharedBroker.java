package dev.sluice.kafka;

import dev.sluice.broker.Broker;

/** One embedded broker for all the tests of this JVM. */
final class SharedBroker {
  private static final Broker BROKER = Broker.temporary();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(BROKER::close));
  }

  private SharedBroker() {}

  static KafkaSettings settings() {
    return KafkaSettings.of(BROKER.address());
  }
}
