package dev.sluice.evaluator;

import dev.sluice.evaluator.process.Child;
import dev.sluice.evaluator.process.Environment;
import dev.sluice.evaluator.process.Workspace;
import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.Values;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Keeps one process that speaks the protocol, and starts another when that one is lost. */
final class CommandSimulator implements Simulator {
  private static final Duration TIME_TO_EXIT = Duration.ofSeconds(2);
  private static final Duration LONGEST_START = Duration.ofSeconds(30);
  private static final Duration SLACK = Duration.ofSeconds(2);
  private static final int MAX_ERROR_LENGTH = 8000;

  private final List<String> command;
  private final RequiredOutputs required;
  private final Workspace workspace;
  private final Environment environment;
  private final int attempts;
  private final @Nullable Duration timeout;
  private final AtomicBoolean hintSettled;
  private @Nullable PipeSession session;
  private Duration lastAttempt = Duration.ZERO;
  private boolean knownToStart;

  /**
   * @param hintSettled as in {@link FlushHint}
   */
  CommandSimulator(
      List<String> command,
      RequiredOutputs required,
      WorkerSetting setting,
      Placeholders placeholders,
      AtomicBoolean hintSettled) {
    this.command = command.stream().map(placeholders::fillKnown).toList();
    this.required = required;
    workspace = setting.workspace();
    timeout = setting.timeout();
    attempts = setting.attempts();
    environment = setting.environment(placeholders);
    this.hintSettled = hintSettled;
  }

  @Override
  public Outcome evaluate(Request request) throws Fault, InterruptedException {
    PipeSession talk = session == null ? start() : session;
    session = null;
    long began = System.nanoTime();
    Reply reply;
    try {
      reply = talk.ask(request, timeout == null ? null : limit(timeout, request.seeds().length));
    } catch (Fault | InterruptedException e) {
      lastAttempt = Duration.ofNanos(System.nanoTime() - began);
      talk.close();
      throw e;
    }
    session = talk;
    return answerOf(reply, request, talk.child());
  }

  /** Finding the one seed of several that failed takes a second attempt. */
  @Override
  public boolean takesSeveralSeeds() {
    return attempts > 1;
  }

  @Override
  public int attempts() {
    return attempts;
  }

  /** A process that dies although it was asked nothing cannot blame the point. */
  @Override
  public boolean failsEverywhere(Fault last) throws InterruptedException {
    if (last.kind() != Cause.CRASH || knownToStart) {
      return false;
    }
    Duration wait = lastAttempt.multipliedBy(2).plusMillis(200);
    try (PipeSession unasked = start()) {
      knownToStart = !unasked.child().awaitExit(Collections.min(List.of(wait, LONGEST_START)));
      return !knownToStart;
    } catch (Fault cannotStart) {
      return true;
    }
  }

  @Override
  public void close() {
    try (workspace;
        PipeSession talk = session) {
      if (talk != null) {
        talk.child().closeInput();
        talk.child().awaitExit(TIME_TO_EXIT);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private PipeSession start() throws Fault {
    try {
      return new PipeSession(command, workspace.folder(), environment, hintSettled);
    } catch (IOException e) {
      throw new Fault(Cause.CRASH, "the simulator could not be started: " + e.getMessage());
    }
  }

  /**
   * One hung seed must not use up the time of hundreds. If the limit was too short, nothing is
   * lost: each seed then gets its full time alone.
   */
  static Duration limit(Duration timeout, int seeds) {
    return Collections.min(
        List.of(timeout.multipliedBy(seeds), timeout.multipliedBy(2).plus(SLACK)));
  }

  private Outcome answerOf(Reply reply, Request request, Child child) throws Fault {
    String error =
        reply.error() == null
            ? null
            : Excerpt.of(environment.hide(reply.error()), MAX_ERROR_LENGTH);
    if (reply.kind() == Reply.Kind.REFUSED) {
      throw new Refusal(String.valueOf(error));
    }
    Values values = reply.values();
    if (values == null) {
      if (request.seeds().length > 1) {
        // Which seeds fail must not depend on which shared a request.
        throw new Fault(Cause.ERROR, String.valueOf(error));
      }
      values = Values.of(Double.NaN);
    }
    return required.judge(request, values, error, child::lastOutput).reworded(environment::hide);
  }
}
