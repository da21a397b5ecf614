package dev.sluice.monitor;

import dev.sluice.engine.Progress;
import dev.sluice.log.LogRecord;
import java.util.List;
import java.util.function.Consumer;
import reactor.core.publisher.Flux;

/** One study, whether this process runs it or only reads its log. Its methods may block. */
public interface WatchedStudy {
  Progress latest();

  /** The latest first, then each change. It completes when the study is no longer running. */
  Flux<Progress> progress();

  /** Throws {@link FailureException} while the log is out of reach. */
  default void requireReadable() {}

  /**
   * The whole run, thinned to a few hundred checkpoints. Throws {@link FailureException} while the
   * log is out of reach.
   */
  List<LogRecord.Checkpoint> history();

  /** False for a run that keeps no records, and so has no table of evaluations. */
  default boolean keepsLog() {
    return true;
  }

  /**
   * Gives every record so far, in order. The consumer may block for a slow reader, and throws to
   * end the reading.
   */
  void readLog(Consumer<LogRecord> records);
}
