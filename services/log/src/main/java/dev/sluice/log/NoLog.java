package dev.sluice.log;

import java.util.function.Consumer;

/** The log of a run that nobody will resume. */
public final class NoLog implements StudyLog {
  @Override
  public void recover(Consumer<byte[]> snapshot, Consumer<LogRecord> records) {}

  @Override
  public void readAll(Consumer<LogRecord> records) {}

  @Override
  public void append(LogRecord record) {}

  @Override
  public void commit() {}

  @Override
  public void snapshot(byte[] state) {}

  @Override
  public void close() {}
}
