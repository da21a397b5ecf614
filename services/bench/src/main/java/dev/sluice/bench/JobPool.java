package dev.sluice.bench;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;

/** Runs independent jobs on several threads, and shows how far they are. */
public final class JobPool {
  private static final Duration LIVE_PERIOD = Duration.ofMillis(200);
  private static final Duration PLAIN_PERIOD = Duration.ofSeconds(10);
  private static final String CLEAR_LINE = "\r\033[K";

  private final int threads;
  private final PrintWriter progress;
  private final boolean live;
  private final long began = System.nanoTime();
  private long lastShown = began;

  /** With {@code live} one line is redrawn; without it, a plain line is printed now and then. */
  public JobPool(int threads, PrintWriter progress, boolean live) {
    this.threads = threads;
    this.progress = progress;
    this.live = live;
  }

  /** The jobs' results, in order. The first failure ends them all. */
  public <T, R> List<R> map(String label, List<T> jobs, Function<T, R> work) {
    ExecutorService pool = Executors.newFixedThreadPool(threads, JobPool::daemon);
    try {
      List<Future<R>> futures =
          jobs.stream().map(job -> pool.submit(() -> work.apply(job))).toList();
      List<R> results = new ArrayList<>();
      while (results.size() < futures.size()) {
        try {
          results.add(futures.get(results.size()).get(LIVE_PERIOD.toNanos(), TimeUnit.NANOSECONDS));
        } catch (TimeoutException stillRunning) {
          // The clock in the progress line moves on.
        }
        show(label, results.size(), jobs.size());
      }
      return results;
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new CompletionException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CompletionException(e);
    } finally {
      pool.shutdownNow();
      progress.print(live ? CLEAR_LINE : "");
      progress.flush();
    }
  }

  private void show(String label, int done, int total) {
    long now = System.nanoTime();
    if (now - lastShown >= (live ? LIVE_PERIOD : PLAIN_PERIOD).toNanos()) {
      lastShown = now;
      long seconds = Duration.ofNanos(now - began).toSeconds();
      String line = label + ": " + done + " of " + total + " (" + seconds + " s in all)";
      progress.print(live ? CLEAR_LINE + line : line + System.lineSeparator());
      progress.flush();
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "bench");
    thread.setDaemon(true);
    return thread;
  }
}
