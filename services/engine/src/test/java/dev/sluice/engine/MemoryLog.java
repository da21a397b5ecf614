package dev.sluice.engine;

import dev.sluice.log.LogCodec;
import dev.sluice.log.LogRecord;
import dev.sluice.log.StudyLog;
import dev.sluice.optimizer.Randomness;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A log that can crash: what was committed survives, and any prefix of the rest. */
final class MemoryLog implements StudyLog {
  final List<LogRecord> records = new ArrayList<>();
  Runnable beforeWrite = () -> {};
  private int committed;
  private byte[] snapshot;
  private int snapshotAt;

  void crash(Randomness random) {
    records
        .subList(committed + random.below(records.size() - committed + 1), records.size())
        .clear();
  }

  synchronized List<LogRecord> committed() {
    return List.copyOf(records.subList(0, committed));
  }

  @Override
  public void recover(Consumer<byte[]> state, Consumer<LogRecord> each) {
    committed = records.size();
    if (snapshot != null) {
      state.accept(snapshot);
    }
    records.subList(snapshotAt, records.size()).forEach(each);
  }

  @Override
  public void readAll(Consumer<LogRecord> each) {
    records.forEach(each);
  }

  @Override
  public synchronized void append(LogRecord record) {
    beforeWrite.run();
    records.add(LogCodec.decode(LogCodec.encode(record)));
  }

  @Override
  public synchronized void commit() {
    beforeWrite.run();
    committed = records.size();
  }

  @Override
  public void snapshot(byte[] state) {
    beforeWrite.run();
    snapshot = state;
    snapshotAt = committed;
  }

  @Override
  public void close() {}
}
