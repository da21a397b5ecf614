package dev.sluice.kafka;

class ShareGroupTest extends KafkaContract {
  @Override
  KafkaSettings settings() {
    return SharedBroker.settings();
  }
}
