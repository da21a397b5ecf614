package dev.sluice.kafka;

import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.errors.RetriableException;
import reactor.core.publisher.Mono;
import reactor.util.retry.Retry;

/** Writes records without ever blocking the caller. A record may be written twice. */
final class Outbox implements AutoCloseable {
  private static final Retry UNTIL_THERE_IS_ROOM =
      Retry.backoff(Long.MAX_VALUE, Duration.ofMillis(5))
          .maxBackoff(Duration.ofMillis(500))
          .filter(RetriableException.class::isInstance);

  private final Cluster cluster;
  private final KafkaProducer<byte[], byte[]> producer;
  private final Runnable unwatch;

  Outbox(Cluster cluster) {
    this.cluster = cluster;
    producer =
        cluster
            .clients()
            .producer("outbox", Map.of("enable.idempotence", false, "max.block.ms", 0));
    unwatch = cluster.settings().observer().watch(producer);
  }

  /** Completes once the record is written. It waits out a full buffer and an outage. */
  Mono<RecordMetadata> send(String topic, int partition, byte[] value) {
    return send(new ProducerRecord<>(topic, partition, null, value));
  }

  Mono<RecordMetadata> send(ProducerRecord<byte[], byte[]> record) {
    Mono<RecordMetadata> attempt =
        Mono.create(
            written -> {
              var unused =
                  producer.send(
                      record,
                      (metadata, fault) -> {
                        if (fault == null) {
                          written.success(metadata);
                        } else {
                          written.error(fault);
                        }
                      });
            });
    // Retrying is costly to set up, so only a record that has failed pays for it.
    return attempt.onErrorResume(
        first ->
            attempt
                .retryWhen(UNTIL_THERE_IS_ROOM)
                .onErrorMap(
                    fault ->
                        KafkaErrors.explain(fault, "write to topic " + record.topic(), "WRITE")));
  }

  @Override
  public void close() {
    unwatch.run();
    producer.close(cluster.outage().isPresent() ? Duration.ZERO : Duration.ofSeconds(3));
  }
}
