package dev.sluice.kafka;

import java.util.Map;

/**
 * How to reach a cluster.
 *
 * @param bootstrap HOST:PORT, or several with commas between them
 * @param properties for every Kafka client, such as TLS and SASL. They may hold secrets.
 */
public record KafkaSettings(
    String bootstrap, Map<String, String> properties, GroupType groupType, KafkaObserver observer) {
  public KafkaSettings {
    properties = Map.copyOf(properties);
  }

  public static KafkaSettings of(String bootstrap) {
    return new KafkaSettings(bootstrap, Map.of(), GroupType.AUTO, KafkaObserver.NONE);
  }

  public KafkaSettings withProperties(Map<String, String> others) {
    return new KafkaSettings(bootstrap, others, groupType, observer);
  }

  KafkaSettings withGroupType(GroupType other) {
    return new KafkaSettings(bootstrap, properties, other, observer);
  }

  /** Leaves out the properties' values. */
  @Override
  public String toString() {
    return "Kafka at " + bootstrap + " with " + properties.keySet();
  }
}
