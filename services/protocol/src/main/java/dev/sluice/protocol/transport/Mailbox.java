package dev.sluice.protocol.transport;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;

/** A bounded queue between streams: putting waits for room, and takers compete, each on demand. */
final class Mailbox<T> {
  private final int capacity;
  private final Deque<T> items = new ArrayDeque<>();
  private final Deque<Waiting<T>> waiting = new ArrayDeque<>();
  private final List<Taker<T>> takers = new CopyOnWriteArrayList<>();
  private final AtomicInteger drainsOwed = new AtomicInteger();
  private long admitted;
  private long taken;

  private record Waiting<T>(T item, MonoSink<Long> admission) {}

  private record Taker<T>(FluxSink<T> sink, IntSupplier room) {}

  Mailbox(int capacity) {
    this.capacity = capacity;
  }

  /** Emits the item's position once it is in. */
  Mono<Long> put(T item) {
    return Mono.create(
        admission -> {
          synchronized (this) {
            waiting.add(new Waiting<>(item, admission));
          }
          drain();
        });
  }

  Flux<T> take() {
    return take(() -> Integer.MAX_VALUE);
  }

  Flux<T> take(IntSupplier room) {
    return Flux.create(
        sink -> {
          Taker<T> taker = new Taker<>(sink, room);
          takers.add(taker);
          sink.onDispose(() -> takers.remove(taker)).onRequest(unused -> drain());
        });
  }

  synchronized long taken() {
    return taken;
  }

  boolean hasTakers() {
    return !takers.isEmpty();
  }

  /** One thread at a time signals, outside the lock; a call meanwhile makes it look again. */
  private void drain() {
    if (drainsOwed.getAndIncrement() > 0) {
      return;
    }
    int owed = 1;
    while (owed > 0) {
      while (admitOne() || handOut()) {}
      owed = drainsOwed.addAndGet(-owed);
    }
  }

  private boolean admitOne() {
    Waiting<T> next;
    long position;
    synchronized (this) {
      if (items.size() >= capacity || waiting.isEmpty()) {
        return false;
      }
      next = waiting.remove();
      items.add(next.item());
      position = admitted++;
    }
    next.admission().success(position);
    return true;
  }

  private boolean handOut() {
    boolean any = false;
    for (Taker<T> taker : takers) {
      if (taker.sink().requestedFromDownstream() > 0 && taker.room().getAsInt() > 0) {
        T item;
        synchronized (this) {
          if (items.isEmpty()) {
            return any;
          }
          item = items.remove();
          taken++;
        }
        taker.sink().next(item);
        any = true;
      }
    }
    return any;
  }
}
