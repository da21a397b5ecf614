package dev.sluice.kafka;

import dev.sluice.common.BadInputException;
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
  private final int statusPartitions;

  ServiceStore(Cluster cluster, Outbox outbox, SkippedRecords garbage) {
    this.cluster = cluster;
    this.outbox = outbox;
    this.garbage = garbage;
    if (cluster.ensureKept(Topic.STUDIES) != 1) {
      throw new BadInputException("topic " + Topic.STUDIES.name() + " must have one partition");
    }
    statusPartitions = cluster.ensureKept(Topic.STATUS);
  }

  /** Gives the listener every command there has been, in the same order on every solver. */
  public Follower followCommands(Follower.Listener listener, Consumer<RuntimeException> onFailure) {
    return new Follower(cluster, Topic.STUDIES, garbage, listener, onFailure);
  }

  /** The keys are the studies' names. */
  public Follower followStatuses(Follower.Listener listener, Consumer<RuntimeException> onFailure) {
    return new Follower(cluster, Topic.STATUS, garbage, listener, onFailure);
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
    return new Claim(cluster, Topic.log(study), value -> status(study, value));
  }

  public LogReader reader(String study, String submission) {
    cluster.requireReachable();
    return new LogReader(cluster, Topic.log(study), submission);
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
