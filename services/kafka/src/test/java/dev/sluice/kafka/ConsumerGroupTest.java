package dev.sluice.kafka;

class ConsumerGroupTest extends KafkaContract {
  @Override
  KafkaSettings settings() {
    return SharedBroker.settings().withGroupType(GroupType.CONSUMER);
  }
}
