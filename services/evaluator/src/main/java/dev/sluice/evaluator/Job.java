package dev.sluice.evaluator;

import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.Sender;
import dev.sluice.protocol.transport.Delivery;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import reactor.core.publisher.Mono;

/** A request that this evaluator holds. */
final class Job {
  private static final long HEARTBEAT_NANOS = TimeUnit.SECONDS.toNanos(2);

  /** Well before a share group learns that the request was taken, after which no other gets it. */
  private static final long FIRST_HEARTBEAT_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private static final long LONGEST_ANNOUNCEMENT_SECONDS = 5;

  private final Delivery delivery;
  private final Sender sender;
  private final long receivedAt = System.nanoTime();
  private volatile long nextBeat = receivedAt + HEARTBEAT_NANOS;

  Job(Delivery delivery, Sender sender) {
    this.sender = sender;
    this.delivery = delivery;
  }

  Delivery delivery() {
    return delivery;
  }

  long receivedAt() {
    return receivedAt;
  }

  Request request() {
    return delivery.request();
  }

  Mono<Void> reply(Reply reply) {
    return delivery.reply(reply.from(sender));
  }

  /** Lets a study on another machine know early who has begun its request, unless that is brief. */
  void begin(boolean slow) throws InterruptedException {
    long now = System.nanoTime();
    if (request().routing().announce()) {
      CountDownLatch written = new CountDownLatch(1);
      working(now).doFinally(signal -> written.countDown()).subscribe();
      boolean unused = written.await(LONGEST_ANNOUNCEMENT_SECONDS, TimeUnit.SECONDS);
    } else if (sender.isNamed() && slow) {
      working(now).subscribe();
    } else if (sender.isNamed()) {
      nextBeat = now + FIRST_HEARTBEAT_NANOS;
    }
  }

  /** Says that the request is not lost, if that is due. */
  void beat(long now) {
    if (now - nextBeat >= 0) {
      working(now).subscribe();
    }
  }

  private Mono<Void> working(long now) {
    nextBeat = now + HEARTBEAT_NANOS;
    // A lost heartbeat costs at most a resend.
    return reply(Reply.working(request().id())).onErrorComplete();
  }
}
