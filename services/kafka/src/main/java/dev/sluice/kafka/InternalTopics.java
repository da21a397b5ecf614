package dev.sluice.kafka;

import dev.sluice.common.BadInputException;
import dev.sluice.protocol.transport.Stall;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.config.ConfigResource;

/**
 * Finds out why a cluster cannot make one of its own topics. Its clients would only be told, for
 * ever, that a coordinator is not available yet.
 */
final class InternalTopics {
  private static final long FRESH = TimeUnit.SECONDS.toNanos(5);

  /** What a cluster needs such a topic for. */
  enum Feature {
    GROUPS("__consumer_offsets", "offsets.topic", "consumer groups"),
    SHARE_GROUPS("__share_group_state", "share.coordinator.state.topic", "share groups"),
    TRANSACTIONS("__transaction_state", "transaction.state.log", "transactions");

    private final String topic;
    private final String prefix;
    private final String words;

    Feature(String topic, String prefix, String words) {
      this.topic = topic;
      this.prefix = prefix;
      this.words = words;
    }

    String replicationSetting() {
      return prefix + ".replication.factor";
    }

    /** For when the feature does not answer, and the brokers' settings cannot be read. */
    String guess() {
      return "On fewer than 3 brokers, %s need a lower %s".formatted(words, replicationSetting());
    }
  }

  private record Diagnosis(Optional<Stall> fault, long at) {}

  private final Cluster cluster;
  private final Map<Feature, Diagnosis> findings = new ConcurrentHashMap<>();

  InternalTopics(Cluster cluster) {
    this.cluster = cluster;
  }

  /** Empty if the feature can work, or if the cluster does not show its settings. */
  Optional<Stall> fault(Feature feature) {
    Diagnosis known = findings.get(feature);
    if (known == null || System.nanoTime() - known.at() > FRESH) {
      known = new Diagnosis(examine(feature), System.nanoTime());
      findings.put(feature, known);
    }
    return known.fault();
  }

  private Optional<Stall> examine(Feature feature) {
    List<String> brokers = cluster.brokers();
    if (brokers.isEmpty()) {
      return Optional.empty();
    }
    String setting = feature.replicationSetting();
    String replicas = cluster.config(ConfigResource.Type.BROKER, brokers.get(0)).get(setting);
    if (replicas == null || Integer.parseInt(replicas) <= brokers.size() || mayExist(feature)) {
      return Optional.empty();
    }
    return Optional.of(
        new Stall(
            Stall.Reason.KAFKA_SETTING,
            "Kafka cannot serve %s: %s is %s, and the cluster has %d %s."
                .formatted(
                    feature.words,
                    setting,
                    replicas,
                    brokers.size(),
                    brokers.size() == 1 ? "broker" : "brokers"),
            "Set it to %d on the brokers%s"
                .formatted(
                    brokers.size(),
                    switch (feature) {
                      case GROUPS -> ".";
                      case TRANSACTIONS -> ", with transaction.state.log.min.isr=1.";
                      case SHARE_GROUPS ->
                          ", with share.coordinator.state.topic.min.isr=1, or start evaluators with --group-type consumer.";
                    })));
  }

  /** Once it is made, such a topic works with some of its brokers away. */
  private boolean mayExist(Feature feature) {
    try {
      return cluster.describe(new Topic(feature.topic, 1, Map.of())).isPresent();
    } catch (BadInputException hidden) {
      return true;
    }
  }
}
