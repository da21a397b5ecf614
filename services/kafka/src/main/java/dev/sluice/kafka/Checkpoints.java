package dev.sluice.kafka;

import dev.sluice.common.BadInputException;
import dev.sluice.common.FailureException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.Uuid;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;

/**
 * Summaries of the commands so far, from which a solver starts. They are only a shortcut: without
 * the right to keep them, or with a damaged one, a solver reads every command.
 */
public final class Checkpoints {
  private static final Logger LOG = LoggerFactory.getLogger(Checkpoints.class);
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final Cluster cluster;
  private final Outbox outbox;
  private final LogReader reader;

  /** Offsets mean something only in one topic, so its id is the key of the records. */
  Checkpoints(Cluster cluster, Outbox outbox, Uuid commands) {
    this.cluster = cluster;
    this.outbox = outbox;
    reader = new LogReader(cluster, Topic.CHECKPOINTS, commands.toString());
  }

  /** The last one. Two writers may have mixed their pieces, so it needs a checksum of its own. */
  public Optional<byte[]> last() {
    AtomicReference<byte[]> last = new AtomicReference<>();
    try {
      cluster
          .describe(Topic.CHECKPOINTS)
          .ifPresent(found -> reader.readRecent(found, last::set, unused -> {}));
    } catch (BadInputException | FailureException e) {
      LOG.debug("No checkpoint can be read", e);
    }
    return Optional.ofNullable(last.get());
  }

  public void add(byte[] checkpoint) {
    cluster.ensure(Topic.CHECKPOINTS);
    for (Piece piece : Piece.cut(true, checkpoint)) {
      outbox
          .send(new ProducerRecord<>(Topic.CHECKPOINTS.name(), 0, reader.key(), piece.encode()))
          .timeout(PATIENCE, Mono.error(() -> new OutageException("Kafka does not answer")))
          .block();
    }
  }
}
