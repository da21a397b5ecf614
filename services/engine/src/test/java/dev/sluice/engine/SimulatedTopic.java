package dev.sluice.engine;

import dev.sluice.engine.dispatch.Evaluators;
import dev.sluice.optimizer.Randomness;
import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.transport.Backlog;
import dev.sluice.protocol.transport.Ticket;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** One study and some evaluators in virtual time, on a queue that loses nothing. */
final class SimulatedTopic {
  private static final double DELAY = 0.002;

  final List<SimulatedEvaluator> evaluators = new ArrayList<>();
  final MemoryLog log = new MemoryLog();
  final List<Request> sent = new ArrayList<>();
  final Coordinator coordinator;

  /** A sound machine's time for a seed. */
  IntToDoubleFunction seconds = seed -> 0.2;

  /** Whether a seed ends the evaluator, which is back after 3 s. */
  IntPredicate kills = seed -> false;

  double now;
  int deaths;

  private final PriorityQueue<Timed> events =
      new PriorityQueue<>(Comparator.comparingDouble(Timed::time).thenComparingLong(Timed::order));
  private final Deque<Request> queue = new ArrayDeque<>();
  private final Map<SimulatedEvaluator, Integer> lives = new HashMap<>();
  private final Randomness random = new Randomness(1);
  private long order;
  private long taken;

  private record Timed(double time, long order, Runnable action) {}

  SimulatedTopic(Study study) {
    coordinator =
        new Coordinator(
            new LoggedSearch(study, log, () -> "run"),
            "sluice.results.bowl",
            unused -> {},
            RunObserver.NONE,
            new Evaluators.OnTopic(""));
    tick();
  }

  SimulatedEvaluator add(String name, int workers, SimulatedEvaluator.Flaw flaw) {
    evaluators.add(new SimulatedEvaluator(name, workers, flaw));
    return evaluators.get(evaluators.size() - 1);
  }

  /** Ends it without a word, and with all that it holds. */
  void kill(SimulatedEvaluator evaluator, double downSeconds) {
    lives.merge(evaluator, 1, Integer::sum);
    evaluator.busy = 0;
    evaluator.awayUntil = now + downSeconds;
    deaths++;
  }

  Progress progress() {
    return coordinator.progress("the.topic", null, now);
  }

  Result finish() {
    runUntil(() -> false);
    return coordinator.result();
  }

  void runFor(double duration) {
    double end = now + duration;
    runUntil(() -> now >= end);
  }

  /** Stops at the study's end too. */
  void runUntil(BooleanSupplier done) {
    while (coordinator.result() == null && !done.getAsBoolean()) {
      if (now > 20_000) {
        throw new AssertionError("the study stalled: " + progress().notice());
      }
      for (Request next = coordinator.next(now); next != null; next = coordinator.next(now)) {
        Request request = next;
        coordinator.queued(new Ticket(request.id(), 0, sent.size()));
        sent.add(request);
        after(DELAY, () -> queue.add(request));
      }
      Timed event = events.remove();
      now = event.time();
      event.action().run();
      handOut();
    }
  }

  private void handOut() {
    while (!queue.isEmpty()) {
      List<SimulatedEvaluator> free =
          evaluators.stream().filter(it -> it.busy < it.workers && now >= it.awayUntil).toList();
      if (free.isEmpty()) {
        return;
      }
      taken++;
      serve(free.get(random.below(free.size())), queue.remove());
    }
  }

  private void serve(SimulatedEvaluator by, Request request) {
    if (by.declines(request, now)) {
      say(Reply.returned(request.id()).from(by.sender));
      return;
    }
    boolean instant =
        by.flaw == SimulatedEvaluator.Flaw.FAILS || by.flaw == SimulatedEvaluator.Flaw.REFUSES;
    double duration =
        instant ? 0.001 : by.slowdown * Arrays.stream(request.seeds()).mapToDouble(seconds).sum();
    Integer life = lives.get(by);
    double end = now + duration;
    by.busy++;
    if (duration > 0.05 || request.routing().announce()) {
      beat(by, life, request, end);
    }
    if (Arrays.stream(request.seeds()).anyMatch(kills)) {
      kill(by, 3);
      return;
    }
    after(
        duration,
        () -> {
          if (Objects.equals(life, lives.get(by))) {
            by.busy--;
            say(by.answer(request, duration, now, random));
          }
        });
  }

  private void beat(SimulatedEvaluator by, Integer life, Request request, double end) {
    if (now < end && Objects.equals(life, lives.get(by))) {
      say(Reply.working(request.id()).from(by.sender));
      after(2, () -> beat(by, life, request, end));
    }
  }

  private void say(Reply reply) {
    after(DELAY, () -> coordinator.hear(reply, now));
  }

  private void tick() {
    int members = (int) evaluators.stream().filter(it -> now >= it.awayUntil).count();
    coordinator.saw(
        new Backlog(Map.of(0, taken), members == 0 ? List.of() : List.of("group"), members, null));
    coordinator.tick(now);
    after(0.2, this::tick);
  }

  private void after(double delay, Runnable action) {
    events.add(new Timed(now + delay, order++, action));
  }
}
