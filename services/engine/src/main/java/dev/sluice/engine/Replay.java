package dev.sluice.engine;

import dev.sluice.engine.log.LogCodec;
import dev.sluice.engine.log.LogRecord;
import dev.sluice.engine.search.Search;
import dev.sluice.optimizer.catalogue.Catalogue;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.protocol.BadInputException;
import dev.sluice.protocol.study.Study;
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
  private static final int SNAPSHOT_VERSION = 1;

  final Ledger ledger = new Ledger();

  /** Batches that the search has opened and the log has not shown yet. */
  final Deque<LogRecord.Asked> unlogged = new ArrayDeque<>();

  /** Null before the first record, and once the solver has departed from the log. */
  @Nullable Search search;

  static byte[] snapshot(Ledger ledger, Search search) {
    return Archive.save(
        archive -> {
          archive.whole(SNAPSHOT_VERSION);
          ledger.persist(archive);
          archive.bytes(Archive.save(search));
        });
  }

  void restore(byte[] snapshot) {
    byte[][] searchState = new byte[1][0];
    try {
      Archive.restore(
          archive -> {
            int version = archive.whole(0);
            if (version != SNAPSHOT_VERSION) {
              throw new BadInputException(
                  "the snapshot has format "
                      + version
                      + ", and this release reads format "
                      + SNAPSHOT_VERSION);
            }
            ledger.persist(archive);
            searchState[0] = archive.bytes(searchState[0]);
          },
          snapshot);
    } catch (IllegalArgumentException e) {
      throw new BadInputException("the snapshot is damaged", e);
    }
    attempt(
        () -> {
          search = searchOfSameRevision();
          if (search != null) {
            Archive.restore(search, searchState[0]);
          }
        });
  }

  void apply(LogRecord record) {
    if (ledger.isEmpty() && !(record instanceof LogRecord.Opened)) {
      throw new BadInputException("the log does not begin with its study");
    }
    ledger.apply(record);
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
    Study study = ledger.study();
    return Catalogue.named(study.solver().name()).revision() == ledger.solverRevision
        ? new Search(study, ledger.origin)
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
