package dev.sluice.engine;

import dev.sluice.common.Json;
import dev.sluice.engine.dispatch.Dispatcher;
import dev.sluice.engine.dispatch.Evaluated;
import dev.sluice.engine.dispatch.EvaluatorStatus;
import dev.sluice.engine.dispatch.Evaluators;
import dev.sluice.engine.search.Chunk;
import dev.sluice.log.LogRecord;
import dev.sluice.log.RunSummary;
import dev.sluice.log.StudyLog;
import dev.sluice.optimizer.SolverException;
import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.Sender;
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

  /** A checkpoint holds a whole point, so the clock asks for large ones less often. */
  private static final double CHECKPOINT_NUMBERS_PER_SECOND = 2000;

  /**
   * The heap that a snapshot calls for, for each number of an open point: the solver and the engine
   * hold it five times, and saving copies all that.
   */
  private static final long SNAPSHOT_BYTES_PER_NUMBER = 256;

  private static final int LONGEST_QUOTE = 600;

  private final LoggedSearch logged;
  private final SampleRecorder recorder;
  private final RunObserver observer;
  private final Dispatcher dispatcher;
  private final Consumer<String> withdraw;
  private final Rate rate;
  private final double checkpointSeconds;
  private final double secondsBefore;
  private final long resentBefore;
  private long nextCheckpointAt;
  private double lastCheckpointTime;
  private List<String> groups = List.of();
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
    this(logged, replyTo, withdraw, observer, Evaluators.LOCAL);
  }

  Coordinator(
      LoggedSearch logged,
      String replyTo,
      Consumer<String> withdraw,
      RunObserver observer,
      Evaluators evaluators) {
    this.logged = logged;
    checkpointSeconds =
        Math.max(CHECKPOINT_SECONDS, logged.study().start().length / CHECKPOINT_NUMBERS_PER_SECOND);
    this.withdraw = withdraw;
    this.observer = observer;
    RunSummary summary = logged.summary();
    recorder = new SampleRecorder(logged);
    dispatcher =
        new Dispatcher(logged.study(), logged.search().workload(), summary, replyTo, evaluators);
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
    groups = latest.groups();
  }

  public void hear(Reply reply, double now) {
    Chunk chunk = dispatcher.chunkOf(reply);
    if (chunk == null) {
      if (reply.isFinal()) {
        observer.dropped(RunObserver.Drop.FOREIGN);
      }
      return;
    }
    double roundTrip = dispatcher.roundTrip(reply, now);
    if (reply.kind() != Reply.Kind.DONE) {
      dispatcher.heard(reply, now);
      failIfRefused(now);
      return;
    }
    if (!Double.isNaN(roundTrip)) {
      observer.answered(roundTrip);
    }
    dispatcher.answered(reply, read(reply, chunk), now).forEach(answer -> record(answer, now));
  }

  /** Does what depends on the time. Called several times a second. */
  void tick(double now) {
    if (result != null) {
      return;
    }
    dispatcher.review(now).forEach(failure -> record(failure, now));
    failIfRefused(now);
    if (result != null) {
      return;
    }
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
    if (now - lastCheckpointTime >= checkpointSeconds
        && (time != null || dispatcher.quietSeconds(now) < checkpointSeconds)) {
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
    if (logged.search().workload().openNumbers() * SNAPSHOT_BYTES_PER_NUMBER
        <= Runtime.getRuntime().maxMemory()) {
      logged.snapshot();
    }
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

    List<EvaluatorStatus> evaluators = dispatcher.evaluators(now);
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
            running ? notice(queueName, evaluators) : null,
            logged.summary().lastError(),
            null,
            evaluators);
    return stall == null ? progress : progress.stalled(stall);
  }

  private @Nullable Stall stall(String queueName, @Nullable String outage, double now) {
    return outage == null
        ? dispatcher.stall(queueName, now)
        : new Stall(Stall.Reason.KAFKA_UNREACHABLE, outage, "");
  }

  private @Nullable String notice(String queueName, List<EvaluatorStatus> evaluators) {
    if (groups.size() > 1) {
      return "Each request on "
          + queueName
          + " is evaluated "
          + groups.size()
          + " times, once by each of these groups: "
          + String.join(", ", groups)
          + ".";
    }
    return evaluators.isEmpty() ? null : evaluators.get(0).trouble();
  }

  /** Records the values of an open chunk. */
  void take(Reply reply, Chunk chunk, double now) {
    record(read(reply, chunk), now);
  }

  private Evaluated read(Reply reply, Chunk chunk) {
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
    Sender sender = reply.sender();
    return new Evaluated(
        chunk,
        outputs.recorded(samples),
        error,
        new LogRecord.Source(sender.name(), sender.version(), reply.seconds() / chunk.count()));
  }

  private void record(Evaluated answer, double now) {
    if (result != null || !logged.search().workload().isOpen(answer.chunk())) {
      observer.dropped(RunObserver.Drop.LATE);
      return;
    }
    boolean wasMeasuring = logged.search().isMeasuring();
    try {
      if (!recorder.take(answer.chunk(), answer.samples(), answer.error(), answer.source())) {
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

  private void failIfRefused(double now) {
    String refusal = dispatcher.finalRefusal(now);
    if (refusal != null) {
      fail(refusal, now);
    }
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
    if (!logged.search().workload().isOpen(chunk)) {
      return "";
    }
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
