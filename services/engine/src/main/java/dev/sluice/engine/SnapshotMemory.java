package dev.sluice.engine;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Bounds the memory that all studies together spend on taking snapshots. A snapshot only shortens
 * recovery, so one that does not fit is left out.
 */
final class SnapshotMemory {
  static final SnapshotMemory OF_PROCESS = new SnapshotMemory(Runtime.getRuntime().maxMemory() / 4);

  /** The state's bytes, and the same behind the snapshot's header. */
  private static final int COPIES = 2;

  private final long most;
  private final AtomicLong used = new AtomicLong();

  SnapshotMemory(long bytes) {
    most = Math.min(bytes, Integer.MAX_VALUE);
  }

  void ifThereIsRoom(long stateBytes, Runnable snapshot) {
    long needed = COPIES * stateBytes;
    if (used.getAndUpdate(held -> held + needed <= most ? held + needed : held) + needed <= most) {
      try {
        snapshot.run();
      } finally {
        used.addAndGet(-needed);
      }
    }
  }
}
