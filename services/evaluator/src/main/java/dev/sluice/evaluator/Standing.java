package dev.sluice.evaluator;

import dev.sluice.protocol.Request;
import dev.sluice.protocol.Routing;
import dev.sluice.protocol.Sender;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;

/**
 * Who this evaluator is, and whether it takes work. One that is of no use to a study steps back: it
 * finishes what it has begun, leaves its group, and tries again after a pause that doubles.
 */
final class Standing {
  static final Duration FIRST_PAUSE = Duration.ofSeconds(5);

  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(60);
  private static final long RECENT_NANOS = TimeUnit.SECONDS.toNanos(10);

  private final Supplier<String> version;
  private final Consumer<String> warn;
  private final LongSupplier nanoTime;
  private final Sinks.Many<Boolean> membership = Sinks.many().replay().latestOrDefault(true);
  private volatile Sender sender;
  private volatile boolean paused;
  private final AtomicInteger restarts = new AtomicInteger();
  private boolean left;
  private boolean needsRestart;
  private Duration pause = FIRST_PAUSE;
  private long pausedUntil;
  private String pausedFor = "";
  private String lastServed = "";
  private long lastServedAt;

  /**
   * @param name empty for a study's only evaluator, which never steps back
   * @param version is asked again after a pause, in which the files may have been mended
   */
  Standing(String name, Supplier<String> version, Consumer<String> warn, LongSupplier nanoTime) {
    this.version = version;
    this.warn = warn;
    this.nanoTime = nanoTime;
    sender = new Sender(name, version.get());
  }

  Sender sender() {
    return sender;
  }

  /** Whether it should be in its group: the present answer, and then each change. */
  Flux<Boolean> membership() {
    return membership.asFlux();
  }

  boolean isPaused() {
    return paused;
  }

  /** Grows whenever the workers should start their simulators afresh. */
  int restarts() {
    return restarts.get();
  }

  /** Whether the request must go back to its study unevaluated. */
  boolean declines(Request request) {
    String wanted = request.routing().version();
    String ours = sender.version();
    if (!wanted.isEmpty() && !ours.isEmpty() && !wanted.equals(ours)) {
      stepBack(
          request,
          true,
          "it wants version " + wanted + " of the model, and this evaluator has " + ours + ".");
      return true;
    }
    return paused || request.routing().avoid().contains(sender.name());
  }

  void refused(Request request, String reason) {
    stepBack(request, true, reason);
  }

  void evaluated(Request request, Outcome outcome, long nanos) {
    if (!sender.isNamed()) {
      return;
    }
    Routing routing = request.routing();
    int count = request.seeds().length;
    if (outcome.failures() == count) {
      if (routing.failing().contains(sender.name())) {
        stepBack(
            request,
            true,
            "evaluations fail here and succeed elsewhere. The last: " + outcome.error());
      }
    } else if (routing.slow().contains(sender.name())
        && nanos / 1e9 > Routing.SLOWDOWN * routing.usualSeconds() * count) {
      stepBack(
          request,
          false,
          "evaluations take over " + Routing.SLOWDOWN + " times as long here as elsewhere.");
    } else {
      served(request);
    }
  }

  /** The study that it stepped back from has ended, and the next may be another matter. */
  synchronized void stopped(String session) {
    if (session.equals(pausedFor)) {
      pausedUntil = nanoTime.getAsLong();
      pause = FIRST_PAUSE;
    }
  }

  /** Called several times a second. {@code idle} says that it holds no request. */
  synchronized void tend(boolean idle) {
    if (paused && !left && idle) {
      left = true;
      membership.emitNext(false, Sinks.EmitFailureHandler.FAIL_FAST);
    } else if (left && nanoTime.getAsLong() - pausedUntil >= 0) {
      if (needsRestart) {
        sender = new Sender(sender.name(), version.get());
        restarts.incrementAndGet();
      }
      left = false;
      paused = false;
      membership.emitNext(true, Sinks.EmitFailureHandler.FAIL_FAST);
    }
  }

  private synchronized void served(Request request) {
    lastServed = request.study();
    lastServedAt = nanoTime.getAsLong();
    pause = paused ? pause : FIRST_PAUSE;
  }

  private synchronized void stepBack(Request request, boolean restart, String reason) {
    long now = nanoTime.getAsLong();
    boolean servesAnother =
        !lastServed.isEmpty()
            && !lastServed.equals(request.study())
            && now - lastServedAt < RECENT_NANOS;
    if (paused || servesAnother || !sender.isNamed()) {
      return;
    }
    warn.accept(
        "Taking no work for %s s, because of study %s: %s"
            .formatted(pause.toSeconds(), request.study(), reason));
    paused = true;
    needsRestart = restart;
    pausedFor = request.session();
    pausedUntil = now + pause.toNanos();
    pause = Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
  }
}
