package dev.sluice.evaluator.process;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running program. Its output is always drained, and closing it ends all that it started. */
public final class Child implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger("dev.sluice.simulator");
  private static final Duration LAST_WORDS = Duration.ofSeconds(2);

  /** No pipe holds less, so a write of this size never waits for the reader. */
  private static final int SURE_PIPE_CAPACITY = 4096;

  private static final int SIGNALLED = 128;
  private static final Map<Integer, String> SIGNALS =
      Map.of(
          2, "SIGINT",
          4, "SIGILL",
          6, "SIGABRT",
          8, "SIGFPE",
          9, "SIGKILL, perhaps for lack of memory",
          11, "SIGSEGV",
          15, "SIGTERM");

  private static final ExecutorService PUMPS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "sluice-pipe");
            thread.setDaemon(true);
            return thread;
          });

  private final Process process;
  private final ProcessTree family;
  private final Environment environment;
  private final OutputTail tail = new OutputTail();
  private final CountDownLatch drained = new CountDownLatch(2);
  private boolean closed;

  private Child(Process process, Environment environment) {
    this.environment = environment;
    this.process = process;
    family = new ProcessTree(process);
  }

  /**
   * Starts a program. The calling thread must outlive it.
   *
   * @param listener hears each line of standard output, and says whether that was more than log
   * @param errorListener hears each line of standard error
   * @param onExit runs when the program has ended and its output has been heard
   */
  public static Child start(
      List<String> command,
      Path folder,
      Environment environment,
      Predicate<String> listener,
      Consumer<String> errorListener,
      Runnable onExit)
      throws IOException {
    ProcessBuilder builder = new ProcessBuilder(ProcessTree.founding(command));
    environment.applyTo(builder.environment());
    Child child = new Child(builder.directory(folder.toFile()).start(), environment);
    child.pump(child.process.getInputStream(), listener);
    child.pump(
        child.process.getErrorStream(),
        line -> {
          errorListener.accept(line);
          return false;
        });
    PUMPS.execute(
        () -> {
          try {
            child.process.waitFor();
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
          child.finish();
          onExit.run();
        });
    return child;
  }

  /** Writes a line without waiting for it to be read. The line before must have been read. */
  public void send(byte[] line) {
    if (line.length < SURE_PIPE_CAPACITY) {
      write(line);
    } else {
      PUMPS.execute(() -> write(line));
    }
  }

  public void closeInput() {
    try {
      process.getOutputStream().close();
    } catch (IOException gone) {
      // Its exit tells more than the broken pipe.
    }
  }

  /** Whether it has ended within the limit, if there is one. */
  public boolean awaitExit(@Nullable Duration limit) throws InterruptedException {
    if (limit == null) {
      process.waitFor();
      return true;
    }
    return process.waitFor(TimeUnit.NANOSECONDS.convert(limit), TimeUnit.NANOSECONDS);
  }

  public int exitStatus() {
    return process.exitValue();
  }

  /** Whether its exit status stands for a signal. */
  public boolean wasKilled() {
    return process.exitValue() > SIGNALLED;
  }

  /** How it ended, to follow "the program". */
  public String fate() {
    int status = process.exitValue();
    String signal = SIGNALS.get(status - SIGNALLED);
    return "exited with status " + status + (signal == null ? "" : " (" + signal + ")");
  }

  /** Its last lines under a heading, to be appended to a message. Empty if it printed nothing. */
  public String lastOutput() {
    return tail.toString();
  }

  /** False only if it is known to have read all that was sent. */
  public boolean mayHaveUnreadInput() {
    return Procfs.mayHaveUnreadInput(process.pid());
  }

  /** True only if it is known that nothing but more input would make it do anything. */
  public boolean onlyAwaitsInput() {
    return Procfs.onlyAwaitsInput(process.pid()) && process.children().findAny().isEmpty();
  }

  /** What it and its living descendants have used. */
  public Duration processorTime() {
    return family.processorTime();
  }

  @Override
  public void close() {
    finish();
  }

  private synchronized void finish() {
    if (!closed) {
      closed = true;
      family.end();
      UninterruptibleWait.await(LAST_WORDS, nanos -> drained.await(nanos, TimeUnit.NANOSECONDS));
    }
  }

  private void write(byte[] line) {
    try {
      OutputStream input = process.getOutputStream();
      input.write(line);
      input.write('\n');
      input.flush();
    } catch (IOException gone) {
      // Its exit tells more than the broken pipe.
    }
  }

  private void pump(InputStream output, Predicate<String> listener) {
    PUMPS.execute(
        () -> {
          try {
            Lines.read(
                output,
                line -> {
                  if (!listener.test(line)) {
                    String shown = environment.hide(line);
                    tail.add(shown);
                    if (LOG.isDebugEnabled()) {
                      LOG.debug("[{}] {}", process.pid(), OutputTail.plain(shown));
                    }
                  }
                });
          } finally {
            drained.countDown();
          }
        });
  }
}
