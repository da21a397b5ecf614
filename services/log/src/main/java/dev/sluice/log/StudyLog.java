package dev.sluice.log;

import java.util.function.Consumer;

/**
 * Where a study's records are kept. One thread uses it, and its methods block. They throw {@link
 * FailureException} when the log cannot be written, and {@link BadInputException} when it is
 * damaged.
 */
public interface StudyLog extends AutoCloseable {

  /**
   * Gives the last snapshot, if there is one, and then each record that follows it. Called once,
   * first.
   */
  void recover(Consumer<byte[]> snapshot, Consumer<LogRecord> records);

  /** Gives every committed record, those before the snapshot too. */
  void readAll(Consumer<LogRecord> records);

  /** Adds a record, which may be lost until the next commit. What survives is always a prefix. */
  void append(LogRecord record);

  /** Returns once every appended record would survive the death of this process. */
  void commit();

  /**
   * Keeps the state that the committed records add up to, so that recovery can start here. The log
   * owns the array from now on, and may report a failure only at a later call.
   */
  void snapshot(byte[] state);

  @Override
  void close();
}
