package dev.sluice.bench.pipeline;

import static java.util.Objects.requireNonNull;

import dev.sluice.engine.Coordinator;
import dev.sluice.log.NoLog;
import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.Values;
import dev.sluice.study.Params;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Workers in virtual time, behind one queue and the real dispatcher. The solver's own time is not
 * counted.
 */
final class VirtualFleet {
  /** Each way, as on a local network. */
  private static final double DELAY_SECONDS = 0.001;

  private final PriorityQueue<Event> events =
      new PriorityQueue<>(Comparator.comparingDouble(Event::time).thenComparingLong(Event::order));
  private final Deque<Request> queue = new ArrayDeque<>();
  private final Coordinator coordinator;
  private final TimedSimulator simulator;
  private int idle;
  private long order;
  private double now;
  private double busySeconds;

  /** A simulator that also says how long an evaluation would take. */
  interface TimedSimulator {
    Evaluation evaluate(Params params, int seed);
  }

  record Evaluation(double value, double seconds) {}

  private record Event(double time, long order, Runnable action) {}

  /**
   * How a study went.
   *
   * @param busy the share of the workers' time that went into evaluations
   */
  record Outcome(Result result, double busy, double virtualSeconds) {}

  private VirtualFleet(Study study, TimedSimulator simulator) {
    this.simulator = simulator;
    coordinator = new Coordinator(study, new NoLog());
    idle = study.parallelism();
  }

  /**
   * Runs a sphere study on as many workers as its parallelism, with evaluations {@code slowdown}
   * times as long as usual.
   */
  static Outcome run(Study study, double slowdown) {
    return run(
        study,
        (params, seed) ->
            new Evaluation(
                SphereStudy.sample(params, seed), slowdown * SphereStudy.lognormalSeconds(seed)));
  }

  static Outcome run(Study study, TimedSimulator simulator) {
    VirtualFleet fleet = new VirtualFleet(study, simulator);
    Result result = fleet.toTheEnd();
    return new Outcome(result, fleet.busySeconds / (fleet.now * study.parallelism()), fleet.now);
  }

  private Result toTheEnd() {
    while (coordinator.result() == null) {
      for (Request next = coordinator.next(now); next != null; next = coordinator.next(now)) {
        Request request = next;
        after(DELAY_SECONDS, () -> queue.add(request));
      }
      Event event = events.remove();
      now = event.time();
      event.action().run();
      while (idle > 0 && !queue.isEmpty()) {
        evaluate(queue.remove());
      }
    }
    return requireNonNull(coordinator.result());
  }

  private void evaluate(Request request) {
    List<Evaluation> evaluations =
        Arrays.stream(request.seeds())
            .mapToObj(seed -> simulator.evaluate(request.params(), seed))
            .toList();
    double seconds = evaluations.stream().mapToDouble(Evaluation::seconds).sum();
    double[] values = evaluations.stream().mapToDouble(Evaluation::value).toArray();
    idle--;
    busySeconds += seconds;
    after(seconds, () -> idle++);
    after(
        seconds + DELAY_SECONDS,
        () ->
            coordinator.hear(
                new Reply(request.id(), Reply.Kind.DONE, Values.of(values), null, seconds), now));
  }

  private void after(double seconds, Runnable action) {
    events.add(new Event(now + seconds, order++, action));
  }
}
