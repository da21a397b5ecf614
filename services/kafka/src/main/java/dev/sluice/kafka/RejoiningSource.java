package dev.sluice.kafka;

import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupMaxSizeReachedException;
import org.apache.kafka.common.errors.InconsistentGroupProtocolException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An evaluator's place in its group, which it takes again when the topic has been made anew. */
final class RejoiningSource implements RequestSource {
  private static final Logger LOG = LoggerFactory.getLogger(RejoiningSource.class);
  private static final Duration BACK_OFF = Duration.ofSeconds(1);

  private final Cluster cluster;
  private final String simulator;
  private final boolean share;
  private final Loop loop;
  private final SessionTimeout session = new SessionTimeout(Duration.ofSeconds(10));
  private JoinedSource member;

  private record JoinedSource(RequestSource source, TopicWatch watch) {}

  RejoiningSource(Cluster cluster, String simulator, boolean share, Loop loop) {
    this.cluster = cluster;
    this.simulator = simulator;
    this.share = share;
    this.loop = loop;
    member = loop.outlasting(() -> join(cluster.topics().ensure(Topic.requests(simulator))));
  }

  @Override
  public List<ConsumerRecord<byte[], byte[]>> take(long most) {
    try {
      return current().take(most);
    } catch (KafkaException | IllegalStateException e) {
      recover(e);
      return List.of();
    }
  }

  @Override
  public void idle() {
    try {
      current().idle();
    } catch (KafkaException | IllegalStateException e) {
      recover(e);
    }
  }

  @Override
  public void close() {
    try {
      member.source().close();
    } catch (KafkaException e) {
      LOG.debug("The group will notice by itself that this member has left", e);
    }
  }

  private RequestSource current() {
    if (member.watch().isReplaced()) {
      LOG.warn(
          "Topic {} was deleted, or its broker lost its data; joining again",
          Topic.requests(simulator).name());
      rejoin();
    }
    return member.source();
  }

  /** A new member mends most faults, but not those of rights and limits. */
  private void recover(RuntimeException fault) {
    if (KafkaErrors.is(fault, AuthorizationException.class)
        || KafkaErrors.is(fault, AuthenticationException.class)
        || KafkaErrors.is(fault, GroupMaxSizeReachedException.class)
        || KafkaErrors.is(fault, UnsupportedVersionException.class)
        || KafkaErrors.is(fault, InconsistentGroupProtocolException.class)) {
      throw fault;
    }
    if (!session.lengthenAfter(fault)) {
      LOG.warn("Joining the evaluators' group again after: {}", KafkaErrors.rootMessage(fault));
      loop.rest(BACK_OFF);
    }
    rejoin();
  }

  private void rejoin() {
    close();
    if (loop.running()) {
      member = loop.outlasting(() -> join(cluster.topics().restore(Topic.requests(simulator))));
    }
  }

  private JoinedSource join(TopicDescription found) {
    Topic topic = Topic.requests(simulator);
    return new JoinedSource(
        share
            ? new ShareSource(cluster, topic, Groups.shared(simulator), loop)
            : new ConsumerSource(cluster, topic, Groups.consumers(simulator), session.millis()),
        new TopicWatch(cluster, topic, found.topicId()));
  }
}
