package dev.sluice.kafka;

import dev.sluice.common.BadInputException;
import dev.sluice.common.FailureException;
import dev.sluice.log.StudyLog;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicCollection;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The sole right to write one study's log and status, until somebody else claims it. From then on
 * each write throws {@link OutageException}.
 */
public final class Claim implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Claim.class);

  private final Cluster cluster;
  private final Topic topic;
  private final Function<byte @Nullable [], ProducerRecord<byte[], byte[]>> status;
  private final FencedWriter writer;

  Claim(
      Cluster cluster,
      Topic topic,
      Function<byte @Nullable [], ProducerRecord<byte[], byte[]>> status) {
    this.cluster = cluster;
    this.topic = topic;
    this.status = status;
    writer = new FencedWriter(cluster, topic.name());
  }

  /** The log of this submission of the study. Closing it leaves the claim as it is. */
  public StudyLog log(String submission) {
    return new KafkaLog(
        topic,
        cluster.topics().ensureKept(topic),
        new LogReader(cluster, topic, submission),
        writer);
  }

  /** Tells every solver where the study stands. */
  public void announce(byte[] value) {
    writer.write(List.of(status.apply(value)));
  }

  /** Must be called every few seconds, or the claim lapses. */
  public void keepAlive() {
    writer.keepAlive();
  }

  /** Ends the claim's work, so that compaction keeps the last status. */
  public void settle() {
    writer.endTransaction();
  }

  /** Removes a deleted submission's log, if this user may, and its status. */
  public void erase(String submission) {
    Optional<TopicDescription> found = cluster.topics().find(topic);
    if (found.isPresent() && !new LogReader(cluster, topic, submission).isSuperseded(found.get())) {
      delete(found.get());
    }
    writer.write(List.of(status.apply(null)));
    settle();
  }

  /** Returns at once, even while another thread waits for a write. */
  @Override
  public void close() {
    writer.close();
  }

  private void delete(TopicDescription found) {
    try {
      // By id, so that a solver which was paused here cannot remove a newer topic of this name.
      Cluster.call(
          cluster.admin().deleteTopics(TopicCollection.ofTopicIds(List.of(found.topicId()))).all(),
          "delete topic " + topic.name(),
          "DELETE");
    } catch (OutageException e) {
      throw e;
    } catch (BadInputException | FailureException e) {
      LOG.warn("A deleted study's log stays: {}", e.getMessage());
      return;
    }
    while (cluster.describe(topic).filter(it -> it.topicId().equals(found.topicId())).isPresent()) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
    }
  }
}
