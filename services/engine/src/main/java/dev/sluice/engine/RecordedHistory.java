package dev.sluice.engine;

import dev.sluice.engine.log.LogRecord;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** The history of a run that some other process drives, or that has ended. */
public final class RecordedHistory {
  private RecordedHistory() {}

  /**
   * The same checkpoints as {@link StudyRun#history()}.
   *
   * @param log gives its last snapshot and the records after it, as {@link StudyLog#recover} does
   */
  public static List<LogRecord.Checkpoint> of(
      BiConsumer<Consumer<byte[]>, Consumer<LogRecord>> log) {
    Replay replay = new Replay();
    log.accept(replay::restore, replay.ledger::apply);
    return replay.ledger.history.checkpoints();
  }
}
