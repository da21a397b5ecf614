package dev.sluice.monitor;

import static java.util.Objects.requireNonNull;

import dev.sluice.engine.Progress;
import dev.sluice.engine.StudyRun;
import dev.sluice.log.Journal;
import dev.sluice.log.LogRecord;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;

/** A study that this process runs, whose journal is in {@code folder} if it has one. */
public record LocalStudy(StudyRun run, @Nullable Path folder) implements WatchedStudy {
  @Override
  public Progress latest() {
    return run.latest();
  }

  @Override
  public Flux<Progress> progress() {
    return run.progress();
  }

  @Override
  public List<LogRecord.Checkpoint> history() {
    return run.history();
  }

  @Override
  public boolean keepsLog() {
    return folder != null;
  }

  @Override
  public void readLog(Consumer<LogRecord> records) {
    Journal.read(requireNonNull(folder), records);
  }
}
