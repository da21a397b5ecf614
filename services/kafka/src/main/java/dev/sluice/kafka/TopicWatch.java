package dev.sluice.kafka;

import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.Uuid;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/**
 * Notices that a topic is no longer the one that a client began with: it was deleted, or its broker
 * lost its data. Kafka's consumers carry on in silence then. One thread uses it.
 */
final class TopicWatch {
  private static final Logger LOG = LoggerFactory.getLogger(TopicWatch.class);
  private static final long INTERVAL = TimeUnit.SECONDS.toNanos(3);

  /** Not the shared scheduler, all of whose threads an outage could hold up. */
  private static final Scheduler LOOKOUTS =
      Schedulers.newBoundedElastic(4, Integer.MAX_VALUE, "sluice-topic-watch", 60, true);

  private final Cluster cluster;
  private final Topic topic;
  private final Uuid id;
  private volatile long lookedAt = System.nanoTime();
  private volatile boolean looking;
  private volatile boolean replaced;

  TopicWatch(Cluster cluster, Topic topic, Uuid id) {
    this.cluster = cluster;
    this.topic = topic;
    this.id = id;
  }

  /** Never waits: it gives the last finding, and now and then asks again in the background. */
  boolean isReplaced() {
    if (!replaced && !looking && System.nanoTime() - lookedAt > INTERVAL) {
      looking = true;
      LOOKOUTS.schedule(this::look);
    }
    return replaced;
  }

  private void look() {
    try {
      cluster.requireReachable();
      replaced = cluster.topics().find(topic).filter(it -> it.topicId().equals(id)).isEmpty();
    } catch (RuntimeException e) {
      LOG.debug("No news of topic {}: {}", topic.name(), e.getMessage());
    } finally {
      lookedAt = System.nanoTime();
      looking = false;
    }
  }
}
