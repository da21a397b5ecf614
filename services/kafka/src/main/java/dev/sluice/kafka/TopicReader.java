package dev.sluice.kafka;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** Reads all partitions of one topic, outside any group, on the caller's thread. */
final class TopicReader implements AutoCloseable {
  static final long EVERYTHING = Long.MAX_VALUE;
  private static final Duration POLL = Duration.ofMillis(200);

  private final Cluster cluster;
  private final Topic topic;
  private final TopicWatch watch;
  private final List<TopicPartition> partitions;
  private final KafkaConsumer<byte[], byte[]> consumer;

  /** Takes the records that a reader finds. */
  interface Handler {
    void accept(ConsumerRecord<byte[], byte[]> record);
  }

  private TopicReader(Cluster cluster, Topic topic, TopicDescription found, int fetchWaitMillis) {
    this.cluster = cluster;
    this.topic = topic;
    watch = new TopicWatch(cluster, topic, found.topicId());
    partitions = IntStream.range(0, found.partitions().size()).mapToObj(topic::partition).toList();
    consumer =
        cluster
            .clients()
            .consumer(
                "reader", Map.of("max.poll.records", 2000, "fetch.max.wait.ms", fetchWaitMillis));
    consumer.assign(partitions);
  }

  /** A reader that will jump about. Each jump must wait for the fetch that is under way. */
  static TopicReader seeking(Cluster cluster, Topic topic, TopicDescription found) {
    return new TopicReader(cluster, topic, found, 5);
  }

  /** A reader at the beginning of a topic that takes the place of one that is gone. */
  static TopicReader renewed(Cluster cluster, Topic topic) {
    return rewound(cluster, topic, cluster.topics().restore(topic), EVERYTHING);
  }

  /** Like the other, and makes the topic if it is missing. */
  static TopicReader rewound(Cluster cluster, Topic topic, long records) {
    return rewound(cluster, topic, cluster.topics().ensure(topic), records);
  }

  /** A reader this many records before the end of each partition, or else at its beginning. */
  static TopicReader rewound(Cluster cluster, Topic topic, TopicDescription found, long records) {
    TopicReader reader = new TopicReader(cluster, topic, found, 250);
    try {
      Map<TopicPartition, Long> ends = reader.ends();
      reader
          .beginnings()
          .forEach(
              (partition, beginning) ->
                  reader.consumer.seek(
                      partition, Math.max(beginning, ends.getOrDefault(partition, 0L) - records)));
      return reader;
    } catch (RuntimeException e) {
      reader.close();
      throw e;
    }
  }

  Map<TopicPartition, Long> beginnings() {
    return explained(() -> consumer.beginningOffsets(partitions));
  }

  Map<TopicPartition, Long> ends() {
    return explained(() -> consumer.endOffsets(partitions));
  }

  Map<TopicPartition, Long> positions() {
    return explained(
        () -> partitions.stream().collect(Collectors.toMap(it -> it, consumer::position)));
  }

  private boolean hasReached(Map<TopicPartition, Long> offsets) {
    return explained(
        () ->
            offsets.entrySet().stream()
                .allMatch(it -> consumer.position(it.getKey()) >= it.getValue()));
  }

  /** Reads at least all that is there now. It fails if the cluster goes away meanwhile. */
  void readToEnd(Handler handler) {
    Map<TopicPartition, Long> ends = ends();
    while (!hasReached(ends)) {
      cluster.requireReachable();
      if (isReplaced()) {
        throw new OutageException("topic " + topic.name() + " was deleted while it was read");
      }
      poll(handler);
    }
  }

  /** Whether the topic has been deleted, and perhaps made anew, since this reader began. */
  boolean isReplaced() {
    return watch.isReplaced();
  }

  /** Waits briefly for records. */
  void poll(Handler handler) {
    explained(() -> consumer.poll(POLL)).forEach(handler::accept);
  }

  KafkaConsumer<byte[], byte[]> consumer() {
    return consumer;
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }

  private <T> T explained(Supplier<T> call) {
    try {
      return call.get();
    } catch (KafkaException e) {
      throw KafkaErrors.explain(e, "read topic " + topic.name(), "READ");
    }
  }
}
