package dev.sluice.engine;

import static java.util.Objects.requireNonNull;

import dev.sluice.common.BadInputException;
import dev.sluice.engine.dispatch.Evaluators;
import dev.sluice.log.History;
import dev.sluice.log.LogRecord;
import dev.sluice.log.StudyLog;
import dev.sluice.protocol.transport.Channel;
import dev.sluice.protocol.transport.Transport;
import dev.sluice.study.Budget;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/** One study, running on a thread of its own over a transport, and recorded in a log. */
public final class StudyRun {
  private static final double TICK_SECONDS = 0.2;

  /**
   * After a crash, replies that were on their way come first, so that their samples are not sent
   * again.
   */
  private static final double CATCH_UP_SECONDS = 0.3;

  private final LoggedSearch logged;
  private final StudyLog log;
  private final Channel channel;
  private final Coordinator coordinator;
  private final Thread thread;
  private final long startNanos = System.nanoTime();
  private final CompletableFuture<Result> ending = new CompletableFuture<>();
  private final Sinks.Many<Progress> updates = Sinks.many().replay().latest();
  private final AtomicReference<Budget> wantedBudget;
  private final AtomicBoolean woken = new AtomicBoolean();
  private volatile Progress latest;
  private volatile boolean stopping;
  private volatile boolean abandoned;

  private StudyRun(
      LoggedSearch logged,
      StudyLog log,
      Channel channel,
      RunObserver observer,
      Evaluators evaluators) {
    this.logged = logged;
    this.log = log;
    this.channel = channel;
    coordinator =
        new Coordinator(logged, channel.replyTo(), channel::withdraw, observer, evaluators);
    wantedBudget = new AtomicReference<>(logged.study().budget());
    latest = coordinator.progress(channel.queueName(), null, 0);
    thread = new Thread(this::runToEnd, "sluice-study-" + logged.study().name());
    thread.setDaemon(true);
  }

  /**
   * Starts the study on an empty log, resumes one that was stopped or has failed, or extends it to
   * a larger budget. A finished study gives its result at once. This blocks while the log is read,
   * and the log is closed when the run ends.
   *
   * @throws BadInputException if the log holds another study, or one with a larger budget
   */
  public static StudyRun start(
      Study study, StudyLog log, Transport transport, RunObserver observer) {
    return start(study, log, transport, observer, "");
  }

  /**
   * The same, for a process that has the simulator's files.
   *
   * @param version theirs, which alone may answer from now on; if empty, the recorded one does
   */
  public static StudyRun start(
      Study study, StudyLog log, Transport transport, RunObserver observer, String version) {
    Channel channel = null;
    try {
      LoggedSearch logged = new LoggedSearch(study, log, LoggedSearch::randomRunId);
      logged.commit();
      channel = transport.open(study.simulator().name(), logged.summary().run());
      StudyRun run =
          new StudyRun(
              logged,
              log,
              channel,
              observer,
              transport.isLocal() ? Evaluators.LOCAL : new Evaluators.OnTopic(version));
      if (logged.wasRecovered()) {
        observer.recovered();
      }
      run.thread.start();
      return run;
    } catch (RuntimeException e) {
      if (channel != null) {
        channel.close();
      }
      log.close();
      throw e;
    }
  }

  /**
   * The last result, once the log is closed. It is an error if the log could not be written, and a
   * {@link CancellationException} if the run was abandoned. Cancelling it does not affect the run.
   */
  public Mono<Result> result() {
    return Mono.fromFuture(ending, true);
  }

  /**
   * The latest progress, then a few updates a second until the end. A slow subscriber skips some.
   */
  public Flux<Progress> progress() {
    return updates.asFlux().onBackpressureLatest();
  }

  public Progress latest() {
    return latest;
  }

  /** The run up to {@link #latest}, as {@link History} keeps it. The rest may be uncommitted. */
  public List<LogRecord.Checkpoint> history() {
    long shown = latest.result().evaluations();
    return logged.summary().history().checkpoints().stream()
        .filter(checkpoint -> checkpoint.evaluations() <= shown)
        .toList();
  }

  /** Ends the run without a measurement. It can be resumed, and then ends as it would have. */
  public void stop() {
    stopping = true;
    wake();
  }

  /** Raises the budget. This has no effect once the run has ended: start it again instead. */
  public void extend(Budget budget) {
    wantedBudget.updateAndGet(
        present -> {
          if (!budget.covers(present)) {
            throw new BadInputException("a budget can only grow");
          }
          return budget;
        });
    wake();
  }

  /**
   * Ends the run without recording that, as a crash would, so that another process can take it
   * over.
   */
  public void abandon() {
    abandoned = true;
    wake();
  }

  private void runToEnd() {
    try {
      Result result;
      try (log;
          channel;
          ChannelBridge bridge = new ChannelBridge(channel, this::wake)) {
        result = run(bridge);
      }
      updates.emitComplete(Sinks.EmitFailureHandler.FAIL_FAST);
      ending.complete(result);
    } catch (RuntimeException | Error e) {
      updates.emitComplete(Sinks.EmitFailureHandler.FAIL_FAST);
      ending.completeExceptionally(e);
    }
  }

  private Result run(ChannelBridge bridge) {
    SnapshotSchedule snapshots = new SnapshotSchedule(coordinator.evaluations());
    double sendFrom = logged.wasRecovered() ? CATCH_UP_SECONDS : 0;
    double nextTick = 0;
    while (true) {
      woken.set(false);
      if (abandoned) {
        throw new CancellationException("the run was abandoned");
      }
      double now = now();
      coordinator.extend(requireNonNull(wantedBudget.get()), now);
      if (bridge.receive(coordinator, now) > 0) {
        snapshots.worked(now() - now);
        sendFrom = now < sendFrom ? now() + CATCH_UP_SECONDS : sendFrom;
      }
      if (stopping) {
        coordinator.stop(now);
      }
      if (now >= nextTick) {
        coordinator.tick(now);
      }
      // The shortcut's work costs less to repeat than to write, so it waits for the next tick.
      if (!bridge.onlyOwnReplies()) {
        logged.commit();
      }
      Result result = coordinator.result();
      if (now >= sendFrom) {
        bridge.send(coordinator, now());
      }
      if (now >= nextTick || result != null) {
        nextTick = now + TICK_SECONDS;
        bridge.lookAtQueue(now);
        latest = coordinator.progress(channel.queueName(), bridge.outage(), now);
        updates.emitNext(latest, Sinks.EmitFailureHandler.FAIL_FAST);
      }
      // A solver that has just failed may be halfway through a step.
      boolean sound = result == null || result.state() != Result.State.FAILED;
      if (sound && snapshots.isDue(coordinator.evaluations(), result != null, now)) {
        double started = now();
        coordinator.snapshot();
        snapshots.took(coordinator.evaluations(), started, now());
      }
      if (result != null) {
        return result;
      }
      if (!woken.get()) {
        LockSupport.parkNanos((long) (1e9 * (nextTick - now())));
      }
    }
  }

  /** The flag makes a burst of replies one wake-up, and outlives a wait inside the log. */
  private void wake() {
    if (!woken.get() && !woken.getAndSet(true) && !thread.equals(Thread.currentThread())) {
      LockSupport.unpark(thread);
    }
  }

  private double now() {
    return (double) (System.nanoTime() - startNanos) / 1e9;
  }
}
