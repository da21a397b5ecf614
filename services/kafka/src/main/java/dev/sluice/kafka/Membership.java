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
  private static final String GROUP = "sluice.solvers";

  private final ToIntFunction<String> partitionOf;
  private final Set<Integer> owned = ConcurrentHashMap.newKeySet();
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final Loop loop;

  Membership(
      Cluster cluster, ToIntFunction<String> partitionOf, Consumer<RuntimeException> onFailure) {
    this.partitionOf = partitionOf;
    consumer =
        cluster
            .clients()
            .consumer(
                "membership",
                Map.of(
                    "group.id", GROUP,
                    // The shortest that brokers allow by default. It bounds a takeover.
                    "session.timeout.ms", 6_000,
                    "heartbeat.interval.ms", 500,
                    "max.poll.interval.ms", 10_000,
                    "partition.assignment.strategy", CooperativeStickyAssignor.class.getName()));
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
    try {
      consumer.subscribe(List.of(Topic.STATUS.name()), new Changes());
      while (thread.running()) {
        consumer.poll(Duration.ofMillis(100));
      }
    } catch (KafkaException e) {
      throw KafkaErrors.explain(e, "join the other solvers", "READ");
    } finally {
      consumer.close(CloseOptions.timeout(Duration.ofSeconds(2)));
    }
  }

  private final class Changes implements ConsumerRebalanceListener {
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
