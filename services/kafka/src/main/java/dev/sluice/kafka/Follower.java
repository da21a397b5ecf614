package dev.sluice.kafka;

import dev.sluice.common.FailureException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** Reads what a topic holds, and then each new record on a thread of its own. */
public final class Follower implements AutoCloseable {

  private final Cluster cluster;
  private final Topic topic;

  private final Loop loop;
  private Map<TopicPartition, Long> positions;

  /** Takes a topic's records. One for which it throws counts as garbage. */
  public interface Listener {
    /** The key is empty where there is none, and so is the value of a tombstone. */
    void accept(long offset, String key, byte[] value);
  }

  /**
   * Returns once the listener has all that the topic holds now. Of a compacted topic it gets only
   * each key's last record so far, as if compaction had just run.
   *
   * @param from the first offset of partition 0 that the listener lacks
   */
  Follower(
      Cluster cluster,
      Topic topic,
      long from,
      SkippedRecords garbage,
      Listener listener,
      Consumer<RuntimeException> onFailure) {
    this.cluster = cluster;
    this.topic = topic;
    TopicReader.Handler handler =
        record -> {
          // Only one partition has an order. A broker that makes a topic by itself may add more.
          if (topic.isCompacted() || record.partition() == 0) {
            garbage.decode(
                record,
                value -> {
                  listener.accept(record.offset(), key(record), value);
                  return value;
                });
          }
        };
    TopicReader reader = TopicReader.rewound(cluster, topic, TopicReader.EVERYTHING);
    try {
      if (from > 0) {
        reader.consumer().seek(topic.partition(0), from);
      }
      if (topic.isCompacted()) {
        lastOfEachKey(reader).forEach(handler::accept);
      } else {
        reader.readToEnd(handler);
      }
      positions = reader.positions();
    } catch (RuntimeException e) {
      reader.close();
      throw e;
    }
    loop = new Loop(topic.name(), it -> follow(it, reader, handler), onFailure).start();
  }

  /**
   * Waits until the listener has all that was written before this call, and throws {@link
   * OutageException} if that takes too long.
   */
  public void catchUp(Duration patience) {
    cluster.requireReachable();
    long deadline = System.nanoTime() + patience.toNanos();
    Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
    positions().keySet().forEach(partition -> latest.put(partition, OffsetSpec.latest()));
    ListOffsetsOptions options = new ListOffsetsOptions().timeoutMs((int) patience.toMillis());
    Cluster.call(
            cluster.admin().listOffsets(latest, options).all(),
            "read topic " + topic.name(),
            "DESCRIBE")
        .forEach((partition, end) -> reach(partition, end.offset(), deadline));
  }

  @Override
  public void close() {
    loop.close();
  }

  private void follow(Loop thread, TopicReader reader, TopicReader.Handler handler) {
    try (reader) {
      while (thread.running()) {
        if (reader.isReplaced()) {
          throw new FailureException(
              "topic " + topic.name() + " was deleted, or its broker lost its data; start again");
        }
        reader.poll(handler);
        advance(thread.outlasting(() -> reader.isReplaced() ? positions() : reader.positions()));
      }
    }
  }

  private static Collection<ConsumerRecord<byte[], byte[]>> lastOfEachKey(TopicReader reader) {
    Map<String, ConsumerRecord<byte[], byte[]>> last = new HashMap<>();
    reader.readToEnd(
        record ->
            last.compute(key(record), (key, earlier) -> record.value() == null ? null : record));
    return last.values();
  }

  private static String key(ConsumerRecord<byte[], byte[]> record) {
    return record.key() == null ? "" : new String(record.key(), StandardCharsets.UTF_8);
  }

  private synchronized Map<TopicPartition, Long> positions() {
    return positions;
  }

  private synchronized void advance(Map<TopicPartition, Long> reached) {
    positions = reached;
    notifyAll();
  }

  private synchronized void reach(TopicPartition partition, long offset, long deadline) {
    try {
      while (positions.getOrDefault(partition, 0L) < offset) {
        long left = deadline - System.nanoTime();
        if (left <= 0) {
          throw new OutageException("Kafka is slow to deliver topic " + topic.name());
        }
        TimeUnit.NANOSECONDS.timedWait(this, left);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new OutageException("interrupted while reading topic " + topic.name(), e);
    }
  }
}
