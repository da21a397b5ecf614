package dev.sluice.kafka;

import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.FeatureMetadata;
import org.apache.kafka.clients.admin.FinalizedVersionRange;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;

/** What a cluster can do for a work queue. */
final class Capabilities {
  /** The metadata version of Kafka 4.2, the first whose share groups obey a poll's size. */
  private static final int KAFKA_4_2 = 28;

  private Capabilities() {}

  static boolean hasShareGroups(Cluster cluster) {
    KafkaFuture<FeatureMetadata> answer = cluster.admin().describeFeatures().featureMetadata();
    String action = "read the cluster's features";
    if (!Cluster.attempt(answer, action)) {
      return false;
    }
    Map<String, FinalizedVersionRange> features =
        Cluster.call(answer, action, "DESCRIBE").finalizedFeatures();
    return level(features, "share.version") >= 1
        && level(features, "metadata.version") >= KAFKA_4_2;
  }

  /** Whether each member of a share group gets every partition, as on our own broker. */
  static boolean hasSharedQueue(Cluster cluster) {
    List<String> brokers = cluster.brokers();
    return brokers.size() == 1
        && "dev.sluice.broker.SharedQueueAssignor"
            .equals(
                cluster
                    .config(ConfigResource.Type.BROKER, brokers.get(0))
                    .get("group.share.assignors"));
  }

  private static int level(Map<String, FinalizedVersionRange> features, String name) {
    FinalizedVersionRange range = features.get(name);
    return range == null ? 0 : range.maxVersionLevel();
  }
}
