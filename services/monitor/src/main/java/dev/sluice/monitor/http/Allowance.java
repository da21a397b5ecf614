package dev.sluice.monitor.http;

import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

/** A limit that all requests share. Past it, they are refused at once and not queued. */
final class Allowance {
  private final long most;
  private final String refusal;
  private long used;

  Allowance(long most, String refusal) {
    this.most = most;
    this.refusal = refusal;
  }

  /** Throws {@link HttpError} unless this much more fits. Anything fits while nothing is used. */
  synchronized void requireRoom(long amount) {
    if (used > 0 && amount > 0 && used + amount > most) {
      throw new HttpError(503, refusal + "; try again later");
    }
  }

  /** What one request holds, until it is closed. */
  Share share() {
    return new Share();
  }

  /** Holds this much from a subscription to its end. */
  <T> Flux<T> during(long amount, Publisher<T> work) {
    return Flux.using(
        this::share,
        share -> {
          share.take(amount);
          return work;
        },
        Share::close);
  }

  final class Share implements AutoCloseable {
    private long held;
    private boolean closed;

    void take(long amount) {
      synchronized (Allowance.this) {
        if (!closed) {
          requireRoom(amount);
          used += amount;
          held += amount;
        }
      }
    }

    @Override
    public void close() {
      synchronized (Allowance.this) {
        used -= held;
        held = 0;
        closed = true;
      }
    }
  }
}
