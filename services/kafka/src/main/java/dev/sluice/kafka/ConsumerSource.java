package dev.sluice.kafka;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Requests from a consumer group, the oldest first. It stays in the group while it is busy. */
final class ConsumerSource implements RequestSource, ConsumerRebalanceListener {
  private static final Logger LOG = LoggerFactory.getLogger(ConsumerSource.class);
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration GOODBYE = Duration.ofSeconds(2);

  private final KafkaConsumer<byte[], byte[]> consumer;
  private final Runnable unwatch;
  private final Map<TopicPartition, Deque<ConsumerRecord<byte[], byte[]>>> fetched =
      new HashMap<>();
  private final Map<TopicPartition, OffsetAndMetadata> taken = new HashMap<>();
  private long polledAt = System.nanoTime();
  private long committedAt = polledAt;
  private boolean uncommitted;

  ConsumerSource(Cluster cluster, Topic topic, String group, int sessionMillis) {
    consumer =
        cluster
            .clients()
            .consumer(
                "requests",
                Map.of(
                    "group.id",
                    group,
                    "session.timeout.ms",
                    sessionMillis,
                    "heartbeat.interval.ms",
                    500,
                    "fetch.max.wait.ms",
                    100));
    unwatch = cluster.settings().observer().watch(consumer);
    consumer.subscribe(List.of(topic.name()), this);
  }

  @Override
  public List<ConsumerRecord<byte[], byte[]>> take(long most) {
    if (fetched.isEmpty()) {
      consumer.resume(consumer.paused());
      poll(POLL);
      return List.of();
    }
    List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
    while (records.size() < most && !fetched.isEmpty()) {
      records.add(takeOldest());
    }
    return records;
  }

  @Override
  public void idle() {
    if (System.nanoTime() - polledAt > POLL.toNanos()) {
      consumer.pause(consumer.assignment());
      poll(Duration.ZERO);
    }
  }

  @Override
  public void onPartitionsAssigned(Collection<TopicPartition> partitions) {}

  @Override
  public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
    try {
      consumer.commitSync(taken, GOODBYE);
    } catch (KafkaException e) {
      LOG.debug("Some requests may be evaluated twice", e);
    }
    onPartitionsLost(partitions);
  }

  @Override
  public void onPartitionsLost(Collection<TopicPartition> partitions) {
    fetched.keySet().removeAll(partitions);
    taken.keySet().removeAll(partitions);
  }

  @Override
  public void close() {
    unwatch.run();
    consumer.close(CloseOptions.timeout(GOODBYE));
  }

  private ConsumerRecord<byte[], byte[]> takeOldest() {
    var oldest =
        Collections.min(
            fetched.entrySet(),
            Comparator.comparingLong(it -> it.getValue().element().timestamp()));
    ConsumerRecord<byte[], byte[]> record = oldest.getValue().remove();
    taken.put(oldest.getKey(), new OffsetAndMetadata(record.offset() + 1));
    uncommitted = true;
    if (oldest.getValue().isEmpty()) {
      fetched.remove(oldest.getKey());
    }
    return record;
  }

  private void poll(Duration longest) {
    if (uncommitted && System.nanoTime() - committedAt > POLL.toNanos()) {
      uncommitted = false;
      committedAt = System.nanoTime();
      consumer.commitAsync(Map.copyOf(taken), (offsets, fault) -> uncommitted |= fault != null);
    }
    ConsumerRecords<byte[], byte[]> records = consumer.poll(longest);
    for (TopicPartition partition : records.partitions()) {
      fetched
          .computeIfAbsent(partition, unused -> new ArrayDeque<>())
          .addAll(records.records(partition));
    }
    polledAt = System.nanoTime();
  }
}
