package dev.sluice.evaluator;

import dev.sluice.evaluator.process.Child;
import dev.sluice.evaluator.process.Environment;
import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.Values;
import dev.sluice.protocol.Wire;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Requests and replies with one long-lived process. After a fault it is only fit to be closed. */
final class PipeSession implements AutoCloseable {
  private static final Duration TICK = Duration.ofMillis(100);
  private static final Duration START_UP = Duration.ofSeconds(10);
  private static final Duration NEAR_MISS_PATIENCE = Duration.ofSeconds(2);
  private static final int STUCK_TICKS = 5;
  private static final int REMEMBERED_IDS = 16;

  private final ReplyLines lines = new ReplyLines();
  private final Deque<String> answeredIds = new ArrayDeque<>();
  private final Child child;
  private final Environment environment;
  private final FlushHint hint;

  PipeSession(List<String> command, Path folder, Environment environment, AtomicBoolean hintSettled)
      throws IOException {
    this.environment = environment;
    child = Child.start(command, folder, environment, lines::add, line -> {}, lines::exited);
    hint = new FlushHint(hintSettled);
  }

  Child child() {
    return child;
  }

  boolean hasAnswered() {
    return !answeredIds.isEmpty();
  }

  /** A reply to this request, with as many values as it has seeds or with none. */
  Reply ask(Request request, @Nullable Duration limit) throws Fault, InterruptedException {
    child.send(Wire.encode(request));
    long sent = System.nanoTime();
    long clockStart = sent;
    ReplyLines.NearMiss nearMiss = null;
    long nearMissAt = 0;
    int stuckTicks = 0;
    while (true) {
      ReplyLines.Heard heard = lines.poll(TICK);
      if (heard instanceof ReplyLines.Valid valid && answers(valid, request)) {
        return valid.reply();
      }
      if (heard instanceof ReplyLines.NearMiss miss && !repeatsAnAnswer(miss, request)) {
        nearMiss = miss;
        nearMissAt = System.nanoTime();
      }
      boolean exited = heard instanceof ReplyLines.Exit;
      stuckTicks = heard == null && child.onlyAwaitsInput() ? stuckTicks + 1 : 0;
      boolean stuck = stuckTicks >= STUCK_TICKS;
      if (nearMiss != null && (exited || stuck || passed(nearMissAt, NEAR_MISS_PATIENCE))) {
        throw malformed("is not valid (" + nearMiss.problem() + ")", request, nearMiss.line());
      }
      if (exited) {
        throw fault(Cause.CRASH, "the simulator " + child.fate() + " without a reply.");
      }
      if (stuck) {
        throw fault(
            Cause.MALFORMED,
            "the simulator waits for more input, but no reply has come, such as {\"id\": \"%s\", \"values\": [...]}. %s"
                .formatted(request.id(), FlushHint.TEXT));
      }
      if (!hasAnswered() && !passed(sent, START_UP) && child.mayHaveUnreadInput()) {
        clockStart = System.nanoTime();
      }
      if (limit != null && passed(clockStart, limit)) {
        String late = "the simulator did not reply within " + Excerpt.of(limit) + ".";
        throw fault(Cause.TIMEOUT, hasAnswered() ? late : late + " " + FlushHint.IDLE_TEXT);
      }
      hint.consider(child);
    }
  }

  @Override
  public void close() {
    child.close();
  }

  private boolean answers(ReplyLines.Valid valid, Request request) throws Fault {
    Reply reply = valid.reply();
    if (!reply.id().equals(request.id())) {
      if (answeredIds.contains(reply.id())) {
        return false;
      }
      throw malformed("has an unknown id", request, valid.line());
    }
    Values values = reply.values();
    if (values != null && values.count() != request.seeds().length) {
      throw malformed(
          "must have one value for each seed, but has %s for %s"
              .formatted(values.count(), request.seeds().length),
          request,
          valid.line());
    }
    hint.withdraw();
    answeredIds.addFirst(reply.id());
    if (answeredIds.size() > REMEMBERED_IDS) {
      answeredIds.removeLast();
    }
    return true;
  }

  private boolean repeatsAnAnswer(ReplyLines.NearMiss miss, Request request) {
    return !mentions(miss.line(), request.id())
        && answeredIds.stream().anyMatch(id -> mentions(miss.line(), id));
  }

  private static boolean mentions(String line, String id) {
    return line.contains('"' + id + '"') || line.contains("'" + id + "'");
  }

  private Fault malformed(String problem, Request request, String line) {
    return fault(
        Cause.MALFORMED,
        "the simulator's reply %s.\n  Request: %s\n  Reply:   %s"
            .formatted(
                problem,
                Excerpt.of(new String(Wire.encode(request), StandardCharsets.UTF_8)),
                Excerpt.of(environment.hide(line))));
  }

  /** Ends the process first, so that its last words are in the message. */
  private Fault fault(Cause cause, String message) {
    child.close();
    return new Fault(cause, Excerpt.plain(environment.hide(message)) + child.lastOutput());
  }

  private static boolean passed(long since, Duration time) {
    return Duration.ofNanos(System.nanoTime() - since).compareTo(time) >= 0;
  }
}
