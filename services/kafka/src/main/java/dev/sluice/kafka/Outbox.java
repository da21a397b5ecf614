package dev.sluice.kafka;

import dev.sluice.common.FailureException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;
import reactor.util.retry.Retry;

/** Writes records without ever blocking the caller. A record may be written twice. */
final class Outbox implements AutoCloseable {
  private static final Retry UNTIL_THERE_IS_ROOM =
      Retry.backoff(Long.MAX_VALUE, Duration.ofMillis(5))
          .maxBackoff(Duration.ofMillis(500))
          .filter(fault -> fault instanceof RetriableException || fault instanceof OutageException);

  private static final Duration DRAIN = Duration.ofSeconds(30);

  private final Cluster cluster;
  private final Set<OpenProducer> draining = ConcurrentHashMap.newKeySet();
  private volatile @Nullable OpenProducer current;
  private boolean closed;

  private record OpenProducer(KafkaProducer<byte[], byte[]> producer, Runnable unwatch) {
    void close(Duration patience) {
      unwatch.run();
      producer.close(patience);
    }
  }

  Outbox(Cluster cluster) {
    this.cluster = cluster;
    current = newProducer();
  }

  /** Completes once the record is written. It waits out a full buffer and an outage. */
  Mono<RecordMetadata> send(String topic, int partition, byte[] value) {
    return send(new ProducerRecord<>(topic, partition, null, value));
  }

  Mono<RecordMetadata> send(ProducerRecord<byte[], byte[]> record) {
    Mono<RecordMetadata> attempt = Mono.create(written -> attempt(record, written));
    // Retrying is costly to set up, so only a record that has failed pays for it.
    return attempt.onErrorResume(
        first ->
            attempt
                .retryWhen(UNTIL_THERE_IS_ROOM)
                .onErrorMap(
                    fault ->
                        KafkaErrors.explain(fault, "write to topic " + record.topic(), "WRITE")));
  }

  /**
   * Goes on with a new producer. One keeps asking about every topic that it has written to, and
   * most brokers answer by making a deleted topic anew.
   */
  synchronized void forgetTopics() {
    OpenProducer old = current;
    if (old != null && !closed) {
      current = null;
      draining.add(old);
      Thread closer =
          new Thread(
              () -> {
                old.close(DRAIN);
                draining.remove(old);
              },
              "sluice-outbox-drain");
      closer.setDaemon(true);
      closer.start();
    }
  }

  @Override
  public void close() {
    List<OpenProducer> open;
    synchronized (this) {
      closed = true;
      open = Stream.concat(Stream.ofNullable(current), draining.stream()).toList();
    }
    open.forEach(
        it -> it.close(cluster.outage().isPresent() ? Duration.ZERO : Duration.ofSeconds(3)));
  }

  @SuppressWarnings("ReferenceEquality")
  private void attempt(ProducerRecord<byte[], byte[]> record, MonoSink<RecordMetadata> written) {
    OpenProducer known = current;
    OpenProducer sender = known == null ? open() : known;
    Consumer<Exception> failed =
        fault ->
            written.error(
                sender == current
                    ? fault
                    : new OutageException("the producer was replaced", fault));
    try {
      var unused =
          sender
              .producer()
              .send(
                  record,
                  (metadata, fault) -> {
                    if (fault == null) {
                      written.success(metadata);
                    } else {
                      failed.accept(fault);
                    }
                  });
    } catch (KafkaException | IllegalStateException e) {
      failed.accept(e);
    }
  }

  private synchronized OpenProducer open() {
    if (current == null) {
      if (closed) {
        throw new FailureException("the connection to Kafka is closed");
      }
      current = newProducer();
    }
    return current;
  }

  private OpenProducer newProducer() {
    KafkaProducer<byte[], byte[]> producer =
        cluster
            .clients()
            .producer("outbox", Map.of("enable.idempotence", false, "max.block.ms", 0));
    return new OpenProducer(producer, cluster.settings().observer().watch(producer));
  }
}
