package dev.sluice.kafka;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/**
 * This solver's place in the solvers' consumer group, which decides who runs which study. Two may
 * briefly both believe that they do; a {@link Claim} keeps that harmless.
 */
public final class Membership implements AutoCloseable {
  static final String GROUP = "sluice.solvers";

  /** The shortest that brokers allow by default. It bounds a takeover. */
  private static final Duration SHORTEST_SESSION = Duration.ofSeconds(6);

  private final ToIntFunction<String> partitionOf;
  private final Set<Integer> owned = ConcurrentHashMap.newKeySet();
  private final Cluster cluster;
  private final SessionTimeout session = new SessionTimeout(SHORTEST_SESSION);
  private final Loop loop;

  Membership(
      Cluster cluster, ToIntFunction<String> partitionOf, Consumer<RuntimeException> onFailure) {
    this.partitionOf = partitionOf;
    this.cluster = cluster;
    loop = new Loop("membership", this::stay, onFailure).start();
  }

  public boolean owns(String study) {
    return owned.contains(partitionOf.applyAsInt(study));
  }

  /** Leaves the group, so that the others need not wait for this member's session to expire. */
  @Override
  public void close() {
    loop.close();
  }

  private void stay(Loop thread) {
    while (thread.running()) {
      KafkaConsumer<byte[], byte[]> consumer = thread.outlasting(this::newMember);
      try {
        consumer.subscribe(List.of(Topic.STATUS.name()), new Changes(consumer));
        while (thread.running()) {
          consumer.poll(Duration.ofMillis(100));
        }
      } catch (KafkaException e) {
        if (!session.lengthenAfter(e)) {
          throw KafkaErrors.explain(e, "join the other solvers", "READ");
        }
      } finally {
        consumer.close(CloseOptions.timeout(Duration.ofSeconds(2)));
      }
    }
  }

  private KafkaConsumer<byte[], byte[]> newMember() {
    return cluster
        .clients()
        .consumer(
            "membership",
            Map.of(
                "group.id",
                GROUP,
                "session.timeout.ms",
                session.millis(),
                "heartbeat.interval.ms",
                500,
                "max.poll.interval.ms",
                10_000,
                "partition.assignment.strategy",
                CooperativeStickyAssignor.class.getName()));
  }

  private final class Changes implements ConsumerRebalanceListener {
    private final KafkaConsumer<byte[], byte[]> consumer;

    Changes(KafkaConsumer<byte[], byte[]> consumer) {
      this.consumer = consumer;
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
      // The partitions are only tokens here.
      consumer.pause(partitions);
      partitions.forEach(partition -> owned.add(partition.partition()));
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
      partitions.forEach(partition -> owned.remove(partition.partition()));
    }
  }
}
