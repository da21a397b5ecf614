package dev.sluice.evaluator;

import dev.sluice.evaluator.process.Child;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Suggests a missing flush when a process sits idle and no process has replied yet. */
final class FlushHint {
  static final String TEXT =
      "It may not flush its output: each reply is one line, flushed at once, as by"
          + " print(..., flush=True) in Python or fflush(stdout) in C.";

  /** For a process that is not known to have finished its work. */
  static final String IDLE_TEXT =
      "It may be waiting for something, such as a sleep, a lock or the network. " + TEXT;

  private static final Logger LOG = LoggerFactory.getLogger(Evaluator.class);
  private static final long LOOK_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final AtomicBoolean settled;
  private long lookedAt = System.nanoTime();
  private @Nullable Duration processorTime;

  /**
   * @param settled shared by an evaluator's workers: whether the hint has been given or is needless
   */
  FlushHint(AtomicBoolean settled) {
    this.settled = settled;
  }

  void withdraw() {
    settled.lazySet(true);
  }

  /** Called often while a reply is awaited. */
  void consider(Child child) {
    if (settled.get() || System.nanoTime() - lookedAt < LOOK_NANOS) {
      return;
    }
    lookedAt = System.nanoTime();
    Duration before = processorTime;
    processorTime = child.processorTime();
    if (processorTime.equals(before) && !settled.getAndSet(true)) {
      LOG.warn(
          "The simulator is idle and has not replied yet. If it hangs, set simulator.timeout. {}{}",
          IDLE_TEXT,
          child.lastOutput());
    }
  }
}
