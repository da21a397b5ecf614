package dev.sluice.engine.log;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** A recurring wait for the disk, done beside the study so that workers are fed meanwhile. */
final class Chore implements AutoCloseable {
  private @Nullable CompletableFuture<Void> underWay;

  /** Waits for the previous job first, so a slow disk is never more than one behind. */
  void start(Runnable job) {
    close();
    underWay =
        CompletableFuture.runAsync(
            job,
            task -> {
              Thread thread = new Thread(task, "sluice-disk");
              thread.setDaemon(true);
              thread.start();
            });
  }

  /** Waits for the job under way, and throws what it threw, once. */
  @Override
  public void close() {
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
}
