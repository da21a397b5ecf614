package dev.sluice.evaluator;

import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.transport.Delivery;
import java.util.concurrent.TimeUnit;

/** A request that this evaluator holds. */
final class Job {
  private static final long HEARTBEAT_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final Delivery delivery;
  private final long receivedAt = System.nanoTime();
  private long lastHeard = receivedAt;

  Job(Delivery delivery) {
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

  /** Says that the request is not lost, if that is due. One thread calls this. */
  void beat(long now) {
    if (now - lastHeard >= HEARTBEAT_NANOS) {
      lastHeard = now;
      // A lost heartbeat costs at most a resend.
      delivery.reply(Reply.working(request().id())).onErrorComplete().subscribe();
    }
  }
}
