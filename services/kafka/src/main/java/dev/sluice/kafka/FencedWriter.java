package dev.sluice.kafka;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RecordTooLargeException;

/**
 * The one producer that may write under an id. Opening another shuts this one out for good.
 *
 * <p>Transactions serve only for that fence. A record counts once the brokers have it, even if its
 * transaction is aborted later, and readers read uncommitted. So a write costs one round trip and
 * not a two-phase commit.
 */
final class FencedWriter implements AutoCloseable {
  private static final int BLOCK_MILLIS = 30_000;

  /** Well within the time after which the coordinator aborts a transaction. */
  private static final long LONGEST_TRANSACTION = TimeUnit.SECONDS.toNanos(5);

  private final String id;
  private final KafkaProducer<byte[], byte[]> producer;
  private final AtomicReference<Runnable> unwatch;
  private boolean inTransaction;
  private long begunAt;

  /** Returns once nothing more of an earlier writer's can reach any topic. */
  FencedWriter(Cluster cluster, String id) {
    this.id = id;
    producer =
        cluster
            .clients()
            .producer(
                "log",
                Map.of(
                    "transactional.id",
                    id,
                    "enable.idempotence",
                    true,
                    "transaction.timeout.ms",
                    60_000,
                    "linger.ms",
                    0,
                    "batch.size",
                    16 << 10,
                    "max.in.flight.requests.per.connection",
                    5,
                    "max.block.ms",
                    BLOCK_MILLIS));
    unwatch = new AtomicReference<>(cluster.settings().observer().watch(producer));
    try {
      producer.initTransactions();
    } catch (KafkaException e) {
      close();
      throw KafkaErrors.explain(e, "use the transactional id " + id, "WRITE");
    }
  }

  /** Writes the records in order, and returns once all are safe. */
  void write(List<ProducerRecord<byte[], byte[]>> records) {
    try {
      for (Future<RecordMetadata> each : send(records)) {
        each.get();
      }
    } catch (KafkaException | IllegalStateException | ExecutionException e) {
      throw lost(e, "write to topic " + records.get(0).topic());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new OutageException("interrupted while writing to " + records.get(0).topic(), e);
    }
  }

  /** Ends a transaction that has grown old. Must be called every few seconds. */
  synchronized void keepAlive() {
    if (System.nanoTime() - begunAt > LONGEST_TRANSACTION) {
      endTransaction();
    }
  }

  synchronized void endTransaction() {
    try {
      if (inTransaction) {
        producer.commitTransaction();
        inTransaction = false;
      }
    } catch (KafkaException | IllegalStateException e) {
      throw lost(e, "commit as " + id);
    }
  }

  /** Returns at once, and fails any write that another thread is waiting for. */
  @Override
  public void close() {
    unwatch.getAndSet(() -> {}).run();
    producer.close(Duration.ZERO);
  }

  private synchronized List<Future<RecordMetadata>> send(
      List<ProducerRecord<byte[], byte[]>> records) {
    if (!inTransaction) {
      producer.beginTransaction();
      inTransaction = true;
      begunAt = System.nanoTime();
    }
    return records.stream().map(producer::send).toList();
  }

  private static RuntimeException lost(Exception fault, String action) {
    return KafkaErrors.is(fault, AuthorizationException.class)
            || KafkaErrors.is(fault, RecordTooLargeException.class)
        ? KafkaErrors.explain(fault, action, "WRITE")
        : new OutageException(
            "cannot "
                + action
                + ", because another solver has taken over or Kafka was away ("
                + KafkaErrors.rootMessage(fault)
                + ")",
            fault);
  }
}
