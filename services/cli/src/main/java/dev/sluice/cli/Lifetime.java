package dev.sluice.cli;

import dev.sluice.common.FailureException;
import java.time.Duration;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/** What a command has started. It is closed in reverse order, after Ctrl-C or SIGTERM too. */
final class Lifetime implements AutoCloseable {
  private static final Duration GRACE = Duration.ofSeconds(20);
  private static final CompletableFuture<Boolean> SIGNAL = new CompletableFuture<>();

  private final Deque<AutoCloseable> kept = new ConcurrentLinkedDeque<>();
  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile Runnable onSignal = this::release;

  Lifetime() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::shutDown, "sluice-shutdown"));
  }

  static boolean isSignalled() {
    return SIGNAL.isDone();
  }

  <T extends AutoCloseable> T keep(T resource) {
    kept.push(resource);
    if (isSignalled()) {
      throw new FailureException("interrupted");
    }
    return resource;
  }

  /** On a signal, runs this in place of closing at once, and gives the command time to wind up. */
  void onSignal(Runnable action) {
    onSignal = action;
    if (isSignalled()) {
      action.run();
    }
  }

  /** Blocks until Ctrl-C or SIGTERM. */
  void awaitSignal() {
    onSignal(() -> {});
    SIGNAL.join();
  }

  @Override
  public void close() {
    release();
    closed.countDown();
  }

  private void shutDown() {
    if (closed.getCount() == 0) {
      return;
    }
    SIGNAL.complete(true);
    onSignal.run();
    try {
      if (!closed.await(GRACE.toSeconds(), TimeUnit.SECONDS)) {
        closeEach();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void release() {
    closeEach();
  }

  private void closeEach() {
    for (AutoCloseable resource = kept.poll(); resource != null; resource = kept.poll()) {
      try {
        resource.close();
      } catch (Exception e) {
        LoggerFactory.getLogger(Lifetime.class)
            .warn("Could not shut down cleanly: {}", e.toString());
      }
    }
  }
}
