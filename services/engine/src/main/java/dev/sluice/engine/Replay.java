package dev.sluice.engine;

import dev.sluice.common.BadInputException;
import dev.sluice.engine.search.Search;
import dev.sluice.log.LogCodec;
import dev.sluice.log.LogRecord;
import dev.sluice.log.RunSummary;
import dev.sluice.log.Snapshot;
import dev.sluice.log.StudyLog;
import dev.sluice.optimizer.catalogue.Catalogue;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.study.Study;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Rebuilds a search from its snapshot and records. It checks that today's solver asks for what the
 * log says was asked, and gives the search up where it does not.
 */
final class Replay {

  RunSummary summary = new RunSummary();

  /** Batches that the search has opened and the log has not shown yet. */
  final Deque<LogRecord.Asked> unlogged = new ArrayDeque<>();

  /** Null before the first record, and once the solver has departed from the log. */
  @Nullable Search search;

  /** Whether the solver is the recorded one, and yet the snapshot's state could not be read. */
  private boolean snapshotUnreadable;

  /** Replays the log from its snapshot, or from its first record if the snapshot is of no use. */
  static Replay of(StudyLog log) {
    Replay recent = new Replay();
    log.recover(recent::restore, recent::apply);
    if (!recent.snapshotUnreadable || recent.search != null) {
      return recent;
    }
    Replay whole = new Replay();
    try {
      log.readAll(whole::apply);
    } catch (BadInputException e) {
      LoggerFactory.getLogger(Replay.class).debug("The log's beginning cannot be read", e);
      return recent;
    }
    return whole.search == null ? recent : whole;
  }

  private void restore(byte[] bytes) {
    Snapshot snapshot = Snapshot.decode(bytes);
    summary = snapshot.summary();
    attempt(
        () -> {
          search = searchOfSameRevision();
          if (search != null) {
            snapshotUnreadable = true;
            Archive.restore(search, snapshot.search(), snapshot.version());
            snapshotUnreadable = false;
          }
        });
  }

  private void apply(LogRecord record) {
    if (summary.isEmpty() && !(record instanceof LogRecord.Opened)) {
      throw new BadInputException("the log does not begin with its study");
    }
    summary.apply(record);
    attempt(() -> follow(record));
  }

  private void follow(LogRecord record) {
    if (record instanceof LogRecord.Opened || record instanceof LogRecord.Restarted) {
      unlogged.clear();
      search = searchOfSameRevision();
      if (search != null) {
        unlogged.addAll(search.advance());
      }
    } else if (search == null) {
      return;
    } else if (record instanceof LogRecord.Asked logged) {
      LogRecord.Asked expected = unlogged.poll();
      if (expected == null || !Arrays.equals(LogCodec.encode(expected), LogCodec.encode(logged))) {
        search = null;
      }
    } else if (unlogged.isEmpty()) {
      unlogged.addAll(search.apply(record));
    } else {
      search = null;
    }
  }

  private @Nullable Search searchOfSameRevision() {
    Study study = summary.study();
    return Catalogue.named(study.solver().name()).revision() == summary.solverRevision()
        ? new Search(study, summary.restart(), summary.races())
        : null;
  }

  /** A solver that throws on the recorded samples cannot continue the log either. */
  private void attempt(Runnable step) {
    try {
      step.run();
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException e) {
      LoggerFactory.getLogger(Replay.class).debug("The solver cannot follow the log", e);
      search = null;
    }
  }
}
