package dev.sluice.engine;

import dev.sluice.common.Json;
import dev.sluice.engine.dispatch.Dispatcher;
import dev.sluice.engine.search.Chunk;
import dev.sluice.log.LogRecord;
import dev.sluice.log.RunSummary;
import dev.sluice.log.StudyLog;
import dev.sluice.optimizer.SolverException;
import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.Values;
import dev.sluice.protocol.Wire;
import dev.sluice.protocol.transport.Backlog;
import dev.sluice.protocol.transport.Stall;
import dev.sluice.protocol.transport.Ticket;
import dev.sluice.study.Budget;
import dev.sluice.study.Outputs;
import dev.sluice.study.Result;
import dev.sluice.study.Samples;
import dev.sluice.study.Study;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One study's decisions: what to record, send, resend and when to end. It has no thread and reads
 * no clock. {@link StudyRun} drives it in real time, and simulations drive it in virtual time, in
 * seconds since it was made.
 */
public final class Coordinator {
  private static final double CHECKPOINT_GROWTH = 1.02;
  private static final double CHECKPOINT_SECONDS = 5;
  private static final double QUIET_NOTICE_SECONDS = 3;
  private static final int LONGEST_QUOTE = 600;

  private final LoggedSearch logged;
  private final SampleRecorder recorder;
  private final RunObserver observer;
  private final Dispatcher dispatcher;
  private final Consumer<String> withdraw;
  private final Rate rate;
  private final double secondsBefore;
  private final long resentBefore;
  private long nextCheckpointAt;
  private double lastCheckpointTime;
  private @Nullable Backlog backlog;
  private @Nullable Result result;

  /** Starts or recovers a study for a simulation, in which nobody hears stop notices. */
  public Coordinator(Study study, StudyLog log) {
    this(
        new LoggedSearch(study, log, () -> "simulated"),
        "sluice.results.simulated",
        unused -> {},
        RunObserver.NONE);
  }

  Coordinator(
      LoggedSearch logged, String replyTo, Consumer<String> withdraw, RunObserver observer) {
    this.logged = logged;
    this.withdraw = withdraw;
    this.observer = observer;
    RunSummary summary = logged.summary();
    recorder = new SampleRecorder(logged);
    dispatcher =
        new Dispatcher(
            logged.study(),
            logged.search().workload(),
            summary.run(),
            summary.withdrawals(),
            replyTo);
    rate = new Rate(logged.study().parallelism(), summary.seconds(), summary.evaluations());
    secondsBefore = summary.seconds();
    resentBefore = summary.resent();
    result = logged.finishedResult();
    if (result == null && logged.wasRecovered()) {
      logged.record(new LogRecord.Resumed());
      withdrawQueued();
    }
    settle(0);
  }

  /** The next request to send. What led to it is committed first. */
  public @Nullable Request next(double now) {
    commit();
    return nextUncommitted(now);
  }

  /** The same, but the request must not leave the study's thread before {@link #commit}. */
  @Nullable Request nextUncommitted(double now) {
    return result == null ? dispatcher.next(now) : null;
  }

  /** The request for an open chunk, for a caller that bypasses the dispatcher. */
  Request request(String id, Chunk chunk) {
    return dispatcher.request(id, chunk);
  }

  void commit() {
    logged.commit();
  }

  public void queued(Ticket ticket) {
    dispatcher.queued(ticket);
  }

  public void saw(Backlog latest) {
    dispatcher.saw(latest);
    backlog = latest;
  }

  public void hear(Reply reply, double now) {
    Chunk chunk = dispatcher.chunkOf(reply);
    double roundTrip = dispatcher.heard(reply, now);
    if (!Double.isNaN(roundTrip)) {
      observer.answered(roundTrip);
    }
    if (!reply.isFinal()) {
      return;
    }
    if (chunk == null) {
      observer.dropped(RunObserver.Drop.FOREIGN);
    } else if (result != null || !logged.search().workload().isOpen(chunk)) {
      observer.dropped(RunObserver.Drop.LATE);
    } else if (reply.kind() == Reply.Kind.DONE) {
      take(reply, chunk, now);
    } else if (Double.isNaN(roundTrip)) {
      // The refusal that ended an earlier session must not end this one too.
      observer.dropped(RunObserver.Drop.LATE);
    } else {
      fail(String.valueOf(reply.error()), now);
    }
  }

  /** Does what depends on the time. Called several times a second. */
  void tick(double now) {
    if (result != null) {
      return;
    }
    dispatcher.findLost(now);
    Duration time = logged.study().budget().time();
    LogRecord decision =
        time == null
            ? null
            : TimeLimit.decide(
                time,
                logged.search(),
                secondsBefore + now,
                rate.at(now, evaluations()),
                dispatcher.sampleSeconds());
    if (decision != null) {
      logged.record(decision);
      if (decision instanceof LogRecord.SearchTimedOut) {
        withdrawQueued();
      }
    }
    // The time spent must survive a crash, but an idle study with no time limit need not fill its
    // log.
    if (now - lastCheckpointTime >= CHECKPOINT_SECONDS
        && (time != null || dispatcher.quietSeconds(now) < CHECKPOINT_SECONDS)) {
      checkpoint(now);
    }
    settle(now);
  }

  /** The last result, or null while the study runs. */
  public @Nullable Result result() {
    return result;
  }

  /** Keeps the state, so that recovery need not replay what came before. */
  public void snapshot() {
    logged.snapshot();
  }

  void extend(Budget budget, double now) {
    Budget present = logged.study().budget();
    if (result == null && !budget.equals(present) && budget.covers(present)) {
      logged.record(new LogRecord.BudgetChanged(budget));
      settle(now);
    }
  }

  void stop(double now) {
    end(Result.StopReason.USER, null, now);
  }

  void fail(String error, double now) {
    end(Result.StopReason.ERROR, error, now);
  }

  /** One worker's usual time for a sample, or NaN before the first reply. */
  double sampleSeconds() {
    return dispatcher.sampleSeconds();
  }

  /** One worker's time for all that the study is waiting for, or NaN before the first reply. */
  double missingSeconds() {
    return sampleSeconds() * (double) logged.search().workload().missing();
  }

  long evaluations() {
    return logged.summary().evaluations();
  }

  Progress progress(String queueName, @Nullable String outage, double now) {
    logged.commit();
    boolean running = result == null;
    long inFlight = running ? dispatcher.inFlight() : 0;
    long queued = running ? Math.max(0, logged.search().workload().missing() - inFlight) : 0;

    Stall stall = running ? stall(queueName, outage, now) : null;
    Progress progress =
        new Progress(
            logged.study(),
            result == null ? Reports.result(logged, resent(), null, null) : result,
            Reports.checkpoint(logged, resent(), secondsBefore + now),
            logged.search().isMeasuring() && running,
            queued,
            inFlight,
            rate.at(now, evaluations()),
            running ? notice(queueName) : null,
            logged.summary().lastError());
    return stall == null ? progress : progress.stalled(stall);
  }

  private @Nullable Stall stall(String queueName, @Nullable String outage, double now) {
    if (outage != null) {
      return new Stall(Stall.Reason.KAFKA_UNREACHABLE, outage, "");
    }
    if (backlog == null || backlog.stall() != null) {
      return backlog == null ? null : backlog.stall();
    }
    return backlog.groups().isEmpty() && dispatcher.quietSeconds(now) > QUIET_NOTICE_SECONDS
        ? new Stall(
            Stall.Reason.NO_EVALUATOR,
            "Waiting for an evaluator on " + queueName + ".",
            "Start one with 'sluice evaluator STUDY --kafka HOST:PORT'.")
        : null;
  }

  private @Nullable String notice(String queueName) {
    List<String> groups = backlog == null ? List.of() : backlog.groups();
    return groups.size() <= 1
        ? null
        : "Each request on "
            + queueName
            + " is evaluated "
            + groups.size()
            + " times, once by each of these groups: "
            + String.join(", ", groups)
            + ".";
  }

  /** Records the values of an open chunk. */
  void take(Reply reply, Chunk chunk, double now) {
    Outputs outputs = logged.search().outputs();
    Values values = reply.values();
    String error = Objects.requireNonNullElse(reply.error(), "");
    Samples samples;
    if (values == null) {
      samples = Samples.failed(chunk.count(), outputs.width());
    } else if (values.count() != chunk.count()) {
      samples = Samples.failed(chunk.count(), outputs.width());
      error =
          "expected "
              + chunk.count()
              + " values, but got "
              + values.count()
              + "."
              + exchange(reply, chunk);
    } else {
      Values.Selected selected = values.select(outputs.names());
      samples = selected.samples();
      error = selected.mismatch() == null ? error : selected.mismatch() + exchange(reply, chunk);
    }
    boolean wasMeasuring = logged.search().isMeasuring();
    try {
      if (!recorder.take(chunk, samples, error)) {
        observer.dropped(RunObserver.Drop.DUPLICATE);
      }
    } catch (UnfitSimulatorException | SolverException e) {
      fail(String.valueOf(e.getMessage()), now);
      return;
    }
    if (evaluations() >= nextCheckpointAt || wasMeasuring != logged.search().isMeasuring()) {
      checkpoint(now);
    }
    settle(now);
  }

  private void settle(double now) {
    Result.StopReason reason = logged.search().stopReason();
    if (reason != null) {
      String fault = recorder.finalFault();
      end(fault == null || evaluations() == 0 ? reason : Result.StopReason.ERROR, fault, now);
    }
  }

  private void end(Result.StopReason reason, @Nullable String error, double now) {
    if (result == null) {
      checkpoint(now);
      Result last = Reports.result(logged, resent(), reason, error);
      logged.record(new LogRecord.Ended(new String(Json.compact(last), StandardCharsets.UTF_8)));
      withdrawQueued();
      result = last;
    }
  }

  private void withdrawQueued() {
    logged.commit();
    withdraw.accept(dispatcher.withdraw(logged.summary().withdrawals()));
  }

  private void checkpoint(double now) {
    logged.record(Reports.checkpoint(logged, resent(), secondsBefore + now));
    nextCheckpointAt = (long) Math.ceil(CHECKPOINT_GROWTH * (double) evaluations());
    lastCheckpointTime = now;
  }

  private long resent() {
    return resentBefore + dispatcher.resent();
  }

  private String exchange(Reply reply, Chunk chunk) {
    return " The request: "
        + quote(Wire.encode(dispatcher.request(reply.id(), chunk)))
        + " The reply: "
        + quote(Wire.encode(reply));
  }

  private static String quote(byte[] json) {
    return new String(json, 0, Math.min(json.length, LONGEST_QUOTE), StandardCharsets.UTF_8)
        + (json.length > LONGEST_QUOTE ? "…" : "");
  }
}
