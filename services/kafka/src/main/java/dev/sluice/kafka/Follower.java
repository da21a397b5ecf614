package dev.sluice.kafka;

import dev.sluice.common.FailureException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;

/** Reads a topic from its beginning, and then each new record on a thread of its own. */
public final class Follower implements AutoCloseable {
  private static final Duration IDENTITY_CHECK = Duration.ofSeconds(3);

  private final Cluster cluster;
  private final Topic topic;
  private final Optional<Uuid> followed;
  private final Loop loop;
  private Map<TopicPartition, Long> positions;

  /** Takes a topic's records. One for which it throws counts as garbage. */
  public interface Listener {
    /** The key is empty where there is none, and so is the value of a tombstone. */
    void accept(long offset, String key, byte[] value);
  }

  /** Returns once the listener has all that the topic holds now. */
  Follower(
      Cluster cluster,
      Topic topic,
      SkippedRecords garbage,
      Listener listener,
      Consumer<RuntimeException> onFailure) {
    this.cluster = cluster;
    this.topic = topic;
    TopicReader.Handler handler =
        record ->
            garbage.decode(
                record,
                value -> {
                  byte[] key = record.key() == null ? new byte[0] : record.key();
                  listener.accept(record.offset(), new String(key, StandardCharsets.UTF_8), value);
                  return value;
                });
    TopicReader reader = TopicReader.rewound(cluster, topic, TopicReader.EVERYTHING);
    try {
      followed = topicId();
      reader.readToEnd(handler);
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
      long checkedAt = System.nanoTime();
      while (thread.running()) {
        if (System.nanoTime() - checkedAt > IDENTITY_CHECK.toNanos()) {
          requireSameTopic(thread);
          checkedAt = System.nanoTime();
        }
        reader.poll(handler);
        advance(thread.outlasting(reader::positions));
      }
    }
  }

  /** A consumer carries on in silence when its topic is made anew, as by a temporary broker. */
  private void requireSameTopic(Loop thread) {
    if (cluster.outage().isEmpty() && !thread.outlasting(this::topicId).equals(followed)) {
      throw new FailureException(
          "topic " + topic.name() + " was deleted, or its broker lost its data; start again");
    }
  }

  private Optional<Uuid> topicId() {
    return cluster.describe(topic).map(TopicDescription::topicId);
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
