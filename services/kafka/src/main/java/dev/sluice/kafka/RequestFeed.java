package dev.sluice.kafka;

import dev.sluice.common.BadInputException;
import dev.sluice.common.FailureException;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.Wire;
import dev.sluice.protocol.transport.Delivery;
import dev.sluice.protocol.transport.Holdings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;

/** Turns a group's records into deliveries, on demand, and requeues the unanswered at the end. */
final class RequestFeed {
  private static final Logger LOG = LoggerFactory.getLogger(RequestFeed.class);
  private static final Duration IDLE = Duration.ofMillis(100);
  private static final Duration REQUEUE = Duration.ofSeconds(3);

  private final Cluster cluster;
  private final Outbox outbox;
  private final SkippedRecords garbage;
  private final Set<String> replyTopics = new HashSet<>();
  private final Holdings<ConsumerRecord<byte[], byte[]>> held;

  RequestFeed(Cluster cluster, Outbox outbox, SkippedRecords garbage) {
    this.cluster = cluster;
    this.outbox = outbox;
    this.garbage = garbage;
    held =
        new Holdings<>(
            (request, reply) -> outbox.send(request.replyTo(), 0, Wire.encode(reply)).then());
  }

  void run(Loop loop, RequestSource source, FluxSink<Delivery> evaluator, IntSupplier room) {
    LongSupplier demand = () -> Math.min(evaluator.requestedFromDownstream(), room.getAsInt());
    try {
      while (loop.running()) {
        long wanted = demand.getAsLong();
        if (wanted == 0) {
          source.idle();
          // A wait inside the source may have swallowed the wake-up.
          if (demand.getAsLong() == 0) {
            loop.rest(IDLE);
          }
          continue;
        }
        List<Delivery> deliveries = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> record : source.take(wanted)) {
          Request request = garbage.decode(record, Wire::decodeRequest);
          if (request != null && canAnswer(loop, record, request.replyTo())) {
            deliveries.add(held.hold(record, request));
          }
        }

        // Handed over one by one as they are decoded, each would wake a worker.
        deliveries.forEach(evaluator::next);
      }
    } finally {
      try (source) {
        requeue();
      }
    }
  }

  private boolean canAnswer(Loop loop, ConsumerRecord<byte[], byte[]> record, String replyTo) {
    if (replyTopics.contains(replyTo)) {
      return true;
    }
    Topic topic = Topic.replyTo(replyTo);
    if (topic == null) {
      garbage.report(record, "replyTo must be a topic that starts with sluice.results.");
      return false;
    }
    try {
      loop.outlasting(() -> cluster.ensure(topic));
    } catch (BadInputException | FailureException e) {
      garbage.report(record, String.valueOf(e.getMessage()));
      return false;
    }
    return replyTopics.add(replyTo);
  }

  private void requeue() {
    Flux.fromIterable(held.unsettled())
        .flatMap(record -> outbox.send(record.topic(), record.partition(), record.value()))
        .then()
        .timeout(REQUEUE)
        .doOnError(
            fault -> LOG.warn("Could not hand on unfinished work; its study will send it again"))
        .onErrorComplete()
        .block();
  }
}
