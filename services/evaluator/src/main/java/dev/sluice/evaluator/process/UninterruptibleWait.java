package dev.sluice.evaluator.process;

import java.time.Duration;

/** Short waits that an interrupt must not cut off, because cleaning up depends on them. */
final class UninterruptibleWait {
  private UninterruptibleWait() {}

  interface Wait {
    boolean upTo(long nanos) throws InterruptedException;
  }

  /** Whether the wait succeeded. The thread's interrupt is kept for later. */
  static boolean await(Duration limit, Wait wait) {
    long deadline = System.nanoTime() + limit.toNanos();
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return wait.upTo(deadline - System.nanoTime());
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
