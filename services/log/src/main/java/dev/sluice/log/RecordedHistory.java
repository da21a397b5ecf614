package dev.sluice.log;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** The history of a run that some other process drives, or that has ended. */
public final class RecordedHistory {
  private RunSummary summary = new RunSummary();

  private RecordedHistory() {}

  /**
   * The run's checkpoints, as {@link History} keeps them.
   *
   * @param log gives its last snapshot and the records after it, as {@link StudyLog#recover} does
   */
  public static List<LogRecord.Checkpoint> of(
      BiConsumer<Consumer<byte[]>, Consumer<LogRecord>> log) {
    RecordedHistory read = new RecordedHistory();
    log.accept(
        snapshot -> read.summary = Snapshot.decode(snapshot).summary(),
        record -> read.summary.apply(record));
    return read.summary.history().checkpoints();
  }
}
