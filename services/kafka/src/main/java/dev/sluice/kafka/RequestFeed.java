package dev.sluice.kafka;

import dev.sluice.protocol.BadInputException;
import dev.sluice.protocol.FailureException;
import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.Wire;
import dev.sluice.protocol.transport.Delivery;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;
import reactor.core.publisher.Mono;

/** Turns a group's records into deliveries, on demand, and requeues the unanswered at the end. */
final class RequestFeed {
  private static final Logger LOG = LoggerFactory.getLogger(RequestFeed.class);
  private static final Duration IDLE = Duration.ofMillis(100);
  private static final Duration REQUEUE = Duration.ofSeconds(3);

  private final Cluster cluster;
  private final Outbox outbox;
  private final Garbage garbage;
  private final Set<String> replyTopics = new HashSet<>();
  private final Set<Held> held = ConcurrentHashMap.newKeySet();

  RequestFeed(Cluster cluster, Outbox outbox, Garbage garbage) {
    this.cluster = cluster;
    this.outbox = outbox;
    this.garbage = garbage;
  }

  void run(Loop loop, RequestSource source, FluxSink<Delivery> evaluator) {
    try {
      while (loop.running()) {
        if (evaluator.requestedFromDownstream() == 0) {
          source.idle();
          loop.rest(IDLE);
          continue;
        }
        ConsumerRecord<byte[], byte[]> record = source.take();
        Request request = record == null ? null : garbage.decode(record, Wire::decodeRequest);
        if (record != null && request != null && canAnswer(loop, record, request.replyTo())) {
          Held delivery = new Held(record, request);
          held.add(delivery);
          evaluator.next(delivery);
        }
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
    Flux.fromIterable(held)
        .map(each -> each.record)
        .flatMap(record -> outbox.send(record.topic(), record.partition(), record.value()))
        .then()
        .timeout(REQUEUE)
        .doOnError(
            fault -> LOG.warn("Could not hand on unfinished work; its study will send it again"))
        .onErrorComplete()
        .block();
  }

  private final class Held implements Delivery {
    private final ConsumerRecord<byte[], byte[]> record;
    private final Request request;

    Held(ConsumerRecord<byte[], byte[]> record, Request request) {
      this.record = record;
      this.request = request;
    }

    @Override
    public Request request() {
      return request;
    }

    @Override
    public Mono<Void> reply(Reply reply) {
      return Mono.defer(
          () -> {
            if (reply.kind() != Reply.Kind.WORKING) {
              held.remove(this);
            }
            return outbox.send(request.replyTo(), 0, Wire.encode(reply)).then();
          });
    }

    @Override
    public void skip() {
      held.remove(this);
    }
  }
}
