package dev.sluice.engine;

import dev.sluice.common.BadInputException;
import dev.sluice.engine.search.Search;
import dev.sluice.engine.warm.EarlierEvaluations;
import dev.sluice.engine.warm.WarmStarts;
import dev.sluice.log.LogRecord;
import dev.sluice.log.RunSummary;
import dev.sluice.log.Snapshot;
import dev.sluice.log.StudyLog;
import dev.sluice.optimizer.catalogue.Catalogue;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import dev.sluice.study.StudyChanges;
import dev.sluice.study.StudyWriter;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A search that writes everything it takes and asks to a log, and can be picked up from that log.
 */
final class LoggedSearch {
  private final StudyLog log;
  private final RunSummary summary;
  private final Search search;
  private final boolean recovered;
  private Study study;
  private boolean uncommitted;

  /**
   * Starts the study on an empty log, and otherwise continues it. Throws {@link BadInputException},
   * with nothing written, if the log holds another study.
   */
  LoggedSearch(Study given, StudyLog log, Supplier<String> newRunId) {
    this.log = log;
    Replay replay = Replay.of(log);
    summary = replay.summary;
    List<String> changes =
        summary.isEmpty() ? List.of() : StudyChanges.between(summary.study(), given);
    boolean anySuccess = summary.evaluations() > summary.failed();
    if (!changes.isEmpty() && anySuccess) {
      throw new StudyChangedException(changes);
    }
    // The failures of a simulator that never worked must not steer the search once it is mended.
    recovered =
        !summary.isEmpty()
            && changes.isEmpty()
            && (anySuccess || endedAs(Result.State.FAILED) == null);
    study = recovered ? given.withWarmStart(summary.study().warmStart()) : WarmStarts.load(given);
    int revision = Catalogue.named(study.solver().name()).revision();
    boolean extended = recovered && !summary.study().budget().equals(study.budget());
    if (!recovered) {
      search = new Search(study);
      append(new LogRecord.Opened(newRunId.get(), StudyWriter.toJson(study), revision));
      search.advance().forEach(this::append);
    } else if (replay.search != null) {
      search = replay.search;
      replay.unlogged.forEach(this::append);
      if (!summary.races() && (extended || finishedResult() == null)) {
        record(new LogRecord.RaceAdopted());
      }
    } else if (finishedResult() != null && !extended) {
      // The recorded result stands, so no solver will be asked anything.
      search = new Search(study);
    } else {
      if (!summary.races()) {
        append(new LogRecord.RaceAdopted());
      }
      append(new LogRecord.Restarted(revision, EarlierEvaluations.recorded(study, log::readAll)));
      search = new Search(summary.study(), summary.restart(), true);
      search.advance().forEach(this::append);
    }
    if (extended) {
      record(new LogRecord.BudgetChanged(study.budget()));
    }
  }

  /**
   * Logs a record and acts on it. Nothing that follows from it may be shown or sent before {@link
   * #commit}.
   */
  void record(LogRecord record) {
    int versions = summary.versions().size();
    append(record);
    if (versions > 0 && summary.versions().size() > versions) {
      LoggerFactory.getLogger(LoggedSearch.class).warn(Reports.SIMULATOR_CHANGED);
    }
    if (record instanceof LogRecord.BudgetChanged changed) {
      study = study.withBudget(changed.budget());
    }
    for (LogRecord asked : search.apply(record)) {
      append(asked);
    }
  }

  void commit() {
    if (uncommitted) {
      log.commit();
      uncommitted = false;
    }
  }

  void snapshot() {
    commit();
    long size = Archive.size(search);
    SnapshotMemory.OF_PROCESS.ifThereIsRoom(
        size, () -> log.snapshot(Snapshot.encode(summary, Archive.save(search, (int) size))));
  }

  /** The recorded result, if the study had finished and has not been extended. */
  @Nullable Result finishedResult() {
    return endedAs(Result.State.FINISHED);
  }

  private @Nullable Result endedAs(Result.State state) {
    Result result = summary.ending();
    return result != null && result.state() == state ? result : null;
  }

  boolean wasRecovered() {
    return recovered;
  }

  Study study() {
    return study;
  }

  RunSummary summary() {
    return summary;
  }

  Search search() {
    return search;
  }

  static String randomRunId() {
    return HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
  }

  private void append(LogRecord record) {
    log.append(record);
    summary.apply(record);
    uncommitted = true;
  }
}
