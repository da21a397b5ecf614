package dev.sluice.kafka;

import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.Wire;
import dev.sluice.protocol.transport.Backlog;
import dev.sluice.protocol.transport.Channel;
import dev.sluice.protocol.transport.Ticket;
import java.util.concurrent.atomic.AtomicReference;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** One run's end of a Kafka transport. */
final class KafkaChannel implements Channel {
  private static final int UNCONFIRMED_SENDS = 2048;

  private final Outbox outbox;
  private final RequestQueue queue;
  private final String replyTo;
  private final Inbox inbox;
  private final AtomicReference<Runnable> onClose;

  KafkaChannel(Outbox outbox, RequestQueue queue, String replyTo, Inbox inbox, Runnable onClose) {
    this.outbox = outbox;
    this.queue = queue;
    this.replyTo = replyTo;
    this.inbox = inbox;
    this.onClose = new AtomicReference<>(onClose);
  }

  @Override
  public String queueName() {
    return queue.name();
  }

  @Override
  public String replyTo() {
    return replyTo;
  }

  @Override
  public Flux<Ticket> send(Flux<Request> requests) {
    // Plain flatMap would scan all unconfirmed sends at each confirmation.
    return requests.flatMapSequential(
        request -> {
          long base = queue.base();
          return outbox
              .send(queue.name(), queue.nextPartition(), Wire.encode(request))
              .map(
                  written ->
                      new Ticket(request.id(), written.partition(), base + written.offset()));
        },
        UNCONFIRMED_SENDS,
        1);
  }

  @Override
  public Flux<Reply> replies() {
    return inbox.replies();
  }

  @Override
  public Mono<Backlog> backlog() {
    return queue.backlog();
  }

  @Override
  public void withdraw(String session) {
    StopNotices.publish(outbox, session);
  }

  @Override
  public void close() {
    onClose.getAndSet(() -> {}).run();
  }
}
