package dev.sluice.solver;

import dev.sluice.common.BadInputException;
import dev.sluice.common.FailureException;
import dev.sluice.engine.Progress;
import dev.sluice.kafka.LogReader;
import dev.sluice.kafka.OutageException;
import dev.sluice.log.LogRecord;
import dev.sluice.log.RecordedHistory;
import dev.sluice.monitor.Studies;
import dev.sluice.monitor.WatchedStudy;
import dev.sluice.protocol.transport.Stall;
import dev.sluice.study.Result;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Flux;

/** Every study of the service, whichever solver runs it. */
final class StoredStudies implements Studies {
  private static final Logger LOG = LoggerFactory.getLogger(StoredStudies.class);
  private static final Duration BRIEFLY = Duration.ofSeconds(1);
  private static final Duration TICK = Duration.ofMillis(200);

  private final Shared shared;

  /** Each holds a consumer and a snapshot. */
  private final Semaphore historyReaders = new Semaphore(2, true);

  StoredStudies(Shared shared) {
    this.shared = shared;
  }

  @Override
  public List<Progress> all() {
    refresh();
    return shared.catalogue().all().stream().map(this::progress).toList();
  }

  @Override
  public Optional<WatchedStudy> find(String name) {
    refresh();
    return shared.catalogue().find(name).map(Stored::new);
  }

  /** A user who has just written through another solver must see that here. */
  private void refresh() {
    try {
      shared.catalogue().catchUp(BRIEFLY);
      shared.statuses().catchUp(BRIEFLY);
    } catch (OutageException e) {
      LOG.debug("Answering from what is known", e);
    }
  }

  private Progress progress(Submission submission) {
    Progress known = shared.statuses().progress(submission);
    return shared
        .store()
        .outage()
        .map(outage -> new Stall(Stall.Reason.KAFKA_UNREACHABLE, outage, ""))
        .or(() -> shared.stalls().of(submission))
        .map(stall -> Progresses.heldUp(known, stall))
        .orElse(known);
  }

  private final class Stored implements WatchedStudy {
    private final Submission found;

    Stored(Submission found) {
      this.found = found;
    }

    @Override
    public Progress latest() {
      return current()
          .map(StoredStudies.this::progress)
          .orElseGet(
              () -> Progresses.failed(shared.statuses().progress(found), "the study was deleted"));
    }

    @Override
    public Flux<Progress> progress() {
      return Flux.interval(Duration.ZERO, TICK)
          .onBackpressureDrop()
          .map(
              tick ->
                  List.of(
                      current(),
                      shared.statuses().find(found.name()),
                      shared.store().outage(),
                      shared.stalls().of(found)))
          .distinctUntilChanged()
          .map(change -> latest())
          .takeUntil(it -> it.result().state() != Result.State.RUNNING);
    }

    @Override
    public void requireReadable() {
      shared.store().requireReachable();
    }

    @Override
    public List<LogRecord.Checkpoint> history() {
      requireReadable();
      historyReaders.acquireUninterruptibly();
      try {
        return RecordedHistory.of(reader()::readRecent);
      } catch (OutageException e) {
        throw e;
      } catch (BadInputException | FailureException e) {
        // The status, which says what is wrong, must still get through.
        LOG.debug("The history cannot be read", e);
        return List.of();
      } finally {
        historyReaders.release();
      }
    }

    @Override
    public void readLog(Consumer<LogRecord> records) {
      reader().readAll(records);
    }

    private Optional<Submission> current() {
      return shared.catalogue().find(found.name()).filter(it -> it.id().equals(found.id()));
    }

    private LogReader reader() {
      return shared.store().reader(found.name(), found.id());
    }
  }
}
