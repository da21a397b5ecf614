package dev.sluice.kafka;

import dev.sluice.common.MalformedMessageException;
import dev.sluice.protocol.Wire;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicCollection;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigResource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Removes a simulator's topics and groups once nobody uses them. Whoever begins to use them at that
 * very moment makes them anew, and sends its requests again.
 */
public final class SimulatorTopics {
  private static final Logger LOG = LoggerFactory.getLogger(SimulatorTopics.class);

  /** How far back in each partition a waiting study's requests are looked for. */
  private static final int RECENT_REQUESTS = 128;

  private final Cluster cluster;
  private final Groups groups;

  SimulatorTopics(Cluster cluster) {
    this.cluster = cluster;
    groups = new Groups(cluster.admin());
  }

  /** The simulators that have a topic. */
  public Set<String> simulators() {
    Set<String> simulators = new HashSet<>();
    for (String topic :
        Cluster.call(cluster.admin().listTopics().names(), "list the topics", "DESCRIBE")) {
      Stream.of(Topic.REQUESTS, Topic.RESULTS)
          .filter(topic::startsWith)
          .forEach(prefix -> simulators.add(topic.substring(prefix.length())));
    }
    return simulators;
  }

  /**
   * Removes the topics of those simulators that have no evaluator and no request that a study still
   * wants. A topic that somebody has made to measure stays.
   *
   * @param unwanted is asked last, and may still save a simulator's topics
   */
  public void removeIdle(Collection<String> simulators, Predicate<String> unwanted) {
    Map<String, Idle> candidates = new LinkedHashMap<>();
    for (String simulator : simulators) {
      if (!groups.serve(simulator)) {
        examine(simulator).ifPresent(idle -> candidates.put(simulator, idle));
      }
    }
    if (candidates.isEmpty()) {
      return;
    }
    // Every study withdraws its requests when it ends, under `sluice run` and the library too.
    Set<String> withdrawn = StopNotices.recent(cluster);
    candidates.forEach(
        (simulator, idle) -> {
          if (withdrawn.containsAll(idle.sessions())
              && !groups.serve(simulator)
              && unwanted.test(simulator)) {
            remove(simulator, idle.topics());
          }
        });
  }

  /** A simulator's topics, and the sessions of its last requests. */
  private record Idle(List<Uuid> topics, Set<String> sessions) {}

  private Optional<Idle> examine(String simulator) {
    Idle idle = new Idle(new ArrayList<>(), new HashSet<>());
    Topic requests = Topic.requests(simulator);
    for (Topic topic : List.of(requests, Topic.results(simulator))) {
      TopicDescription found = cluster.describe(topic).orElse(null);
      if (found != null) {
        if (!couldBeMadeAgain(topic, found)) {
          return Optional.empty();
        }
        idle.topics().add(found.topicId());
        if (topic.equals(requests)) {
          addSessions(topic, found, idle.sessions());
        }
      }
    }
    return Optional.of(idle).filter(it -> !it.topics().isEmpty());
  }

  /** Whether it has the shape that Sluice gives it, and this user may create it. */
  private boolean couldBeMadeAgain(Topic topic, TopicDescription found) {
    Map<String, String> own = new HashMap<>();
    cluster.configEntries(ConfigResource.Type.TOPIC, topic.name()).stream()
        .filter(TopicMaker::isTopicsOwn)
        .forEach(it -> own.put(it.name(), it.value()));
    return found.partitions().size() == topic.partitions()
        && Objects.equals(own.get("retention.ms"), topic.config().get("retention.ms"))
        && cluster.topics().ask(topic, Map.of()) == TopicMaker.CreationAnswer.EXISTS;
  }

  private void addSessions(Topic topic, TopicDescription found, Set<String> sessions) {
    try (TopicReader reader = TopicReader.rewound(cluster, topic, found, RECENT_REQUESTS)) {
      reader.readToEnd(
          record -> {
            try {
              if (record.value() != null) {
                sessions.add(Wire.decodeRequest(record.value()).session());
              }
            } catch (MalformedMessageException garbage) {
              LOG.debug("Not a request", garbage);
            }
          });
    }
  }

  private void remove(String simulator, List<Uuid> topics) {
    Admin admin = cluster.admin();
    // By id, so that a solver which was paused here cannot remove newer topics of these names.
    Cluster.call(
        admin.deleteTopics(TopicCollection.ofTopicIds(topics)).all(),
        "delete the topics of simulator " + simulator,
        "DELETE");
    LOG.info("Removed the topics of simulator {}, which nobody uses", simulator);
    Cluster.attempt(
        admin.deleteConsumerGroups(List.of(Groups.consumers(simulator))).all(), "delete a group");
    if (Cluster.attempt(
        admin.deleteShareGroups(List.of(Groups.shared(simulator))).all(), "delete a group")) {
      AlterConfigOp unset =
          new AlterConfigOp(
              new ConfigEntry(ShareSource.OFFSET_RESET, null), AlterConfigOp.OpType.DELETE);
      ConfigResource group =
          new ConfigResource(ConfigResource.Type.GROUP, Groups.shared(simulator));
      Cluster.attempt(
          admin.incrementalAlterConfigs(Map.of(group, List.of(unset))).all(),
          "remove a group's setting");
    }
  }
}
