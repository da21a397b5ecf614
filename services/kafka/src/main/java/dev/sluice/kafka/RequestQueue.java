package dev.sluice.kafka;

import dev.sluice.protocol.transport.Backlog;
import dev.sluice.protocol.transport.Stall;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.ListShareGroupOffsetsSpec;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** One simulator's request topic: where the next request goes, and how far evaluators have read. */
final class RequestQueue {
  private static final Duration FRESH = Duration.ofMillis(400);

  /** More records than a partition will ever hold. */
  private static final long TOPIC_SPAN = 1L << 44;

  /** Not the shared scheduler, all of whose threads an outage could hold up. */
  private static final Scheduler SURVEYORS =
      Schedulers.newBoundedElastic(4, Integer.MAX_VALUE, "sluice-survey", 60, true);

  private final Cluster cluster;
  private final Groups groups;
  private final Topic topic;
  private final boolean sharedQueue;
  private final Mono<Backlog> survey;
  private final AtomicLong sent = new AtomicLong();
  private volatile Uuid topicId;
  private volatile long base;
  private volatile int partitions;
  private volatile int lanes;
  private volatile boolean oneLane;

  /**
   * Makes the topic if it is missing.
   *
   * @param sharedQueue whether the cluster gives each member of a share group every partition
   */
  RequestQueue(Cluster cluster, Groups groups, Topic topic, boolean sharedQueue) {
    this.cluster = cluster;
    this.groups = groups;
    this.topic = topic;
    this.sharedQueue = sharedQueue;
    TopicDescription found = cluster.topics().ensure(topic);
    topicId = found.topicId();
    partitions = found.partitions().size();
    survey = Mono.fromCallable(this::survey).subscribeOn(SURVEYORS).cache(FRESH);
  }

  String name() {
    return topic.name();
  }

  /**
   * The position of offset 0. It jumps when the topic is made anew, so that the requests which went
   * with the old one count as taken, and are sent again.
   */
  long base() {
    return base;
  }

  /** One partition keeps the order and is the fastest, but only if every evaluator reads it. */
  int nextPartition() {
    return oneLane ? 0 : (int) (sent.getAndIncrement() % partitions);
  }

  Mono<Backlog> backlog() {
    return Mono.defer(
        () -> {
          cluster.requireReachable();
          return survey;
        });
  }

  private Backlog survey() {
    TopicDescription found = cluster.topics().ensure(topic);
    if (!found.topicId().equals(topicId)) {
      takeOver(found);
    }
    lanes = Math.max(lanes, partitions);
    partitions = found.partitions().size();
    List<Groups.Group> reading = groups.reading(topic);
    if (!reading.isEmpty()) {
      oneLane = sharedQueue && reading.stream().allMatch(Groups.Group::share);
    }
    // What retention has removed has left the queue too.
    Map<Integer, Long> taken = offsets(OffsetSpec.earliest());
    taken.values().removeIf(beginning -> beginning == 0);
    for (Groups.Group group : reading) {
      (group.share() ? delivered(group.id()) : committed(group.id()))
          .forEach((partition, offset) -> taken.merge(partition, offset, Math::max));
    }
    for (int lane = 0; base > 0 && lane < Math.max(lanes, partitions); lane++) {
      taken.merge(lane, base, Long::sum);
    }
    return new Backlog(
        taken,
        reading.stream().map(Groups.Group::id).toList(),
        reading.stream().mapToInt(Groups.Group::members).sum(),
        reading.isEmpty() ? shareGroupFault() : null);
  }

  /** Members of a share group get no partitions then, and so look like no evaluator at all. */
  private @Nullable Stall shareGroupFault() {
    return cluster
        .internalTopics()
        .fault(InternalTopics.Feature.SHARE_GROUPS)
        .filter(unused -> Capabilities.hasShareGroups(cluster))
        .map(
            it ->
                new Stall(
                    it.reason(),
                    "Waiting for an evaluator on " + topic.name() + ". " + it.cause(),
                    it.remedy()))
        .orElse(null);
  }

  private void takeOver(TopicDescription renewed) {
    cluster.topics().restore(topic);
    if (renewed.partitions().size() < partitions) {
      // A record for a partition that is gone would wait in the producer for ever.
      Cluster.attempt(
          cluster
              .admin()
              .createPartitions(Map.of(topic.name(), NewPartitions.increaseTo(partitions)))
              .all(),
          "add partitions to topic " + topic.name());
    }
    base = Math.addExact(base, TOPIC_SPAN);
    topicId = renewed.topicId();
  }

  private Map<Integer, Long> committed(String group) {
    return byPartition(
        Cluster.call(
            cluster.admin().listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata(),
            "read the offsets of group " + group,
            "DESCRIBE"),
        (partition, committed) -> committed.offset());
  }

  /** The stored start offset trails the acknowledgements, and the lag does not. */
  private Map<Integer, Long> delivered(String group) {
    // Read first, so that requests sent meanwhile make the answer too low and never too high.
    Map<Integer, Long> ends = offsets(OffsetSpec.latest());
    return byPartition(
        Cluster.call(
            cluster
                .admin()
                .listShareGroupOffsets(Map.of(group, new ListShareGroupOffsetsSpec()))
                .partitionsToOffsetInfo(group),
            "read the offsets of group " + group,
            "DESCRIBE"),
        (partition, state) ->
            Math.max(
                state.startOffset(),
                state.lag().map(lag -> ends.getOrDefault(partition, 0L) - lag).orElse(0L)));
  }

  private Map<Integer, Long> offsets(OffsetSpec which) {
    Map<TopicPartition, OffsetSpec> asked =
        IntStream.range(0, partitions)
            .mapToObj(topic::partition)
            .collect(Collectors.toMap(partition -> partition, partition -> which));
    return byPartition(
        Cluster.call(
            cluster.admin().listOffsets(asked).all(),
            "read the offsets of topic " + topic.name(),
            "DESCRIBE"),
        (partition, found) -> found.offset());
  }

  private <T> Map<Integer, Long> byPartition(
      Map<TopicPartition, T> answers, BiFunction<Integer, T, Long> offset) {
    Map<Integer, Long> offsets = new HashMap<>();
    answers.forEach(
        (partition, answer) -> {
          if (answer != null && partition.topic().equals(topic.name())) {
            offsets.put(partition.partition(), offset.apply(partition.partition(), answer));
          }
        });
    return offsets;
  }
}
