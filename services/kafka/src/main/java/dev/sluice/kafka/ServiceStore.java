package dev.sluice.kafka;

import dev.sluice.protocol.transport.Stall;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** All that the solver service keeps, which is all in Kafka. Its methods block. */
public final class ServiceStore {
  private static final Duration PATIENCE = Duration.ofSeconds(15);

  private final Cluster cluster;
  private final Outbox outbox;
  private final SkippedRecords garbage;
  private final Checkpoints checkpoints;
  private final int statusPartitions;

  ServiceStore(Cluster cluster, Outbox outbox, SkippedRecords garbage) {
    this.cluster = cluster;
    this.outbox = outbox;
    this.garbage = garbage;
    checkpoints =
        new Checkpoints(cluster, outbox, cluster.topics().ensureKept(Topic.STUDIES).topicId());
    statusPartitions = cluster.topics().ensureKept(Topic.STATUS).partitions().size();
  }

  /** Gives the listener every command from this offset on, in the same order on every solver. */
  public Follower followCommands(
      long from, Follower.Listener listener, Consumer<RuntimeException> onFailure) {
    return new Follower(cluster, Topic.STUDIES, from, garbage, listener, onFailure);
  }

  public Checkpoints checkpoints() {
    return checkpoints;
  }

  public SimulatorTopics simulatorTopics() {
    return new SimulatorTopics(cluster);
  }

  /** The keys are the studies' names. */
  public Follower followStatuses(Follower.Listener listener, Consumer<RuntimeException> onFailure) {
    return new Follower(cluster, Topic.STATUS, 0, garbage, listener, onFailure);
  }

  public void command(byte[] command) {
    write(new ProducerRecord<>(Topic.STUDIES.name(), 0, null, command));
  }

  /** Writes a status without a claim, for a study that failed because it could not get one. */
  public void announce(String study, byte[] status) {
    write(status(study, status));
  }

  public Membership join(Consumer<RuntimeException> onFailure) {
    return new Membership(cluster, this::partitionOf, onFailure);
  }

  /** Shuts out whoever wrote this study's log until now. */
  public Claim claim(String study) {
    cluster.requireReachable();
    cluster
        .internalTopics()
        .fault(InternalTopics.Feature.TRANSACTIONS)
        .ifPresent(
            fault -> {
              throw new OutageException(fault);
            });
    try {
      return new Claim(cluster, Topic.log(study), value -> status(study, value));
    } catch (OutageException e) {
      cluster.requireReachable();
      throw new OutageException(
          new Stall(
              Stall.Reason.KAFKA_SETTING,
              "Kafka's transaction coordinator does not answer.",
              InternalTopics.Feature.TRANSACTIONS.guess() + " and transaction.state.log.min.isr."));
    }
  }

  /** What keeps solvers from starting any study, although the cluster answers. */
  public Optional<Stall> fault() {
    cluster.requireReachable();
    return cluster
        .internalTopics()
        .fault(InternalTopics.Feature.GROUPS)
        .or(() -> cluster.internalTopics().fault(InternalTopics.Feature.TRANSACTIONS));
  }

  public LogReader reader(String study, String submission) {
    cluster.requireReachable();
    return new LogReader(cluster, Topic.log(study), submission);
  }

  /** Throws {@link OutageException} while the cluster does not answer. */
  public void requireReachable() {
    cluster.requireReachable();
  }

  /** What to tell users while the cluster does not answer. */
  public Optional<String> outage() {
    return cluster.outage();
  }

  private int partitionOf(String study) {
    return Math.floorMod(study.hashCode(), statusPartitions);
  }

  private ProducerRecord<byte[], byte[]> status(String study, byte @Nullable [] value) {
    return new ProducerRecord<>(
        Topic.STATUS.name(), partitionOf(study), study.getBytes(StandardCharsets.UTF_8), value);
  }

  private void write(ProducerRecord<byte[], byte[]> record) {
    cluster.requireReachable();
    String unsure = "Kafka does not answer; this may still take effect when it is back";
    outbox.send(record).timeout(PATIENCE, Mono.error(() -> new OutageException(unsure))).block();
  }
}
