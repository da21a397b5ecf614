package dev.sluice.kafka;

import dev.sluice.protocol.Reply;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;

/** The replies that wait for one run. */
final class Inbox {
  static final int CAPACITY = 8192;

  private final String run;
  private final Sinks.Many<Reply> replies =
      Sinks.many().unicast().onBackpressureBuffer(new LinkedBlockingQueue<>(CAPACITY));
  private volatile boolean closed;

  Inbox(String run) {
    this.run = run;
  }

  boolean claims(Reply reply) {
    return reply.id().startsWith(run);
  }

  Flux<Reply> replies() {
    return replies.asFlux();
  }

  /** Waits for room, unless nobody will ever read the reply. */
  void put(Reply reply) {
    while (!offer(reply) && !closed) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
    }
  }

  /** Returns false if there is no room. */
  synchronized boolean offer(Reply reply) {
    Sinks.EmitResult outcome = replies.tryEmitNext(reply);
    return outcome != Sinks.EmitResult.FAIL_OVERFLOW
        && outcome != Sinks.EmitResult.FAIL_ZERO_SUBSCRIBER;
  }

  synchronized void fail(RuntimeException cause) {
    replies.tryEmitError(cause);
  }

  void close() {
    closed = true;
  }
}
