package dev.sluice.log;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** A recurring wait for the disk, done beside the study so that workers are fed meanwhile. */
final class BackgroundWriter implements AutoCloseable {
  /** One thread for all jobs: new ones would each leave a write buffer in another malloc arena. */
  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(BackgroundWriter::daemon);

  private @Nullable CompletableFuture<Void> underWay;

  /** Waits for the previous job first, so a slow disk is never more than one behind. */
  void start(Runnable job) {
    finish();
    underWay = CompletableFuture.runAsync(job, worker);
  }

  @Override
  public void close() {
    worker.shutdown();
    finish();
  }

  /** Waits for the job under way, and throws what it threw, once. */
  private void finish() {
    CompletableFuture<Void> job = underWay;
    underWay = null;
    try {
      if (job != null) {
        job.join();
      }
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "sluice-disk");
    thread.setDaemon(true);
    return thread;
  }
}
