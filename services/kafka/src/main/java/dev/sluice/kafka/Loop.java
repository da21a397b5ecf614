package dev.sluice.kafka;

import dev.sluice.common.FailureException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A thread that owns a Kafka consumer, which only one thread may use. */
final class Loop implements AutoCloseable {
  private static final Duration GRACE = Duration.ofSeconds(8);
  private static final Duration RETRY = Duration.ofSeconds(1);

  private final Thread thread;
  private volatile boolean running = true;

  /**
   * Prepares the thread.
   *
   * @param body returns soon after {@link #running()} turns false
   * @param onFailure hears what the body throws before it is told to stop
   */
  Loop(String name, Consumer<Loop> body, Consumer<RuntimeException> onFailure) {
    thread = new Thread(() -> run(body, onFailure), "sluice-" + name);
    thread.setDaemon(true);
  }

  Loop start() {
    thread.start();
    return this;
  }

  boolean running() {
    return running;
  }

  /** Repeats the step while the cluster is away. */
  <T> T outlasting(Supplier<T> step) {
    while (true) {
      try {
        return step.get();
      } catch (OutageException e) {
        if (!running) {
          throw e;
        }
        rest(RETRY);
      }
    }
  }

  /** Sleeps until {@link #wake()}, at the longest for this time. */
  void rest(Duration longest) {
    LockSupport.parkNanos(longest.toNanos());
  }

  void wake() {
    LockSupport.unpark(thread);
  }

  void stop() {
    running = false;
    wake();
  }

  /** Stops the thread, and waits for it unless an outage holds it up. */
  @Override
  public void close() {
    stop();
    try {
      if (!thread.equals(Thread.currentThread())) {
        thread.join(GRACE.toMillis());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run(Consumer<Loop> body, Consumer<RuntimeException> onFailure) {
    try {
      body.accept(this);
    } catch (RuntimeException e) {
      if (running) {
        onFailure.accept(e);
      }
    } catch (Error e) {
      onFailure.accept(new FailureException(thread.getName() + " broke down: " + e, e));
    }
  }
}
