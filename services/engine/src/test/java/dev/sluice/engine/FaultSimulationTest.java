package dev.sluice.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.engine.SimulatedEvaluator.Flaw;
import dev.sluice.engine.dispatch.Evaluators;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.SolverType;
import dev.sluice.optimizer.catalogue.Catalogue;
import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.transport.Backlog;
import dev.sluice.protocol.transport.Channel;
import dev.sluice.protocol.transport.Delivery;
import dev.sluice.protocol.transport.InProcessTransport;
import dev.sluice.protocol.transport.Transport;
import dev.sluice.study.Budget;
import dev.sluice.study.CandidatePoint;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import dev.sluice.study.WarmStart;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Runs studies in virtual time over the in-process transport, while messages are dropped, repeated,
 * delayed and reordered, and the solver crashes at any write. In every other round of the solvers,
 * the evaluators have names, and some are broken, slow or of another version. {@code -Dschedules=N}
 * and {@code -DfirstSchedule=S} choose the schedules, and {@code -Dsolvers=REGEX} the solvers.
 */
@Timeout(value = 2, unit = TimeUnit.HOURS)
class FaultSimulationTest {
  @Test
  void faultsChangeNothingForAnySolver() {
    simulate(Integer.getInteger("firstSchedule", 0), Integer.getInteger("schedules", 64));
  }

  @Test
  @Tag("full")
  void norDoHundredsOfOtherSchedules() {
    simulate(64, 400);
  }

  @Test
  void norForLimitsOnOutputsAndFronts() {
    String limit = "\nconstraints: [late <= 0.3]";
    String front = "outputs: [late, cost, wait]\nobjectives: {cost: minimize, wait: maximize}";
    List<String> kinds = List.of(Fixtures.OUTPUTS + limit, front, front + limit);
    for (int seed = 0; seed < 2 * kinds.size(); seed++) {
      String keys =
          kinds.get(seed % kinds.size())
              + "\ncommonSeeds: %b\nseed: %d".formatted(seed % 2 == 0, seed);
      Study study = Fixtures.bowlStudy(seed % kinds.size() == 0 ? "boundary" : "pareto", 400, keys);

      Result result = new Schedule(study, new Randomness(seed), false).run();

      assertThat(result.state()).isEqualTo(Result.State.FINISHED);
      assertThat(result)
          .usingRecursiveComparison()
          .ignoringFields("resentEvaluations")
          .isEqualTo(Fixtures.faultFree(study));
    }
  }

  private static void simulate(int first, int schedules) {
    String only = System.getProperty("solvers", ".*");
    List<SolverType> solvers =
        Catalogue.types().stream().filter(it -> it.name().matches(only)).toList();
    long resent = 0;
    long crashes = 0;
    long misanswered = 0;
    for (int seed = first; seed < first + schedules; seed++) {
      Randomness random = new Randomness(seed);
      Study study =
          Fixtures.bowlStudy(
              solvers.get(seed % solvers.size()).name(),
              100 + random.below(900),
              "seed: %d\nparallelism: %d\ncommonSeeds: %b\n%s"
                  .formatted(
                      seed,
                      1 + random.below(12),
                      random.below(2) == 0,
                      random.below(3) == 0 ? Fixtures.OUTPUTS : ""));
      if (new Randomness(-seed).below(5) == 0) {
        study = Fixtures.warmed(study, new Randomness(~seed));
      }
      boolean named = seed / solvers.size() % 2 == 1;
      if (!named && study.warmStart().equals(WarmStart.NONE) && seed % 3 != 0) {
        study = withOtherEnding(study, new Randomness(Long.MAX_VALUE - seed));
      }
      Schedule schedule = new Schedule(study, random, named);
      try {
        Result result = schedule.run();

        assertThat(result.state()).isEqualTo(Result.State.FINISHED);
        assertThat(result)
            .usingRecursiveComparison()
            .ignoringFields("resentEvaluations")
            .isEqualTo(Fixtures.faultFree(study));
        resent += result.resentEvaluations();
        crashes += schedule.crashes;
        misanswered +=
            schedule.evaluators.stream()
                .filter(it -> it.flaw != Flaw.NONE)
                .mapToLong(it -> it.evaluations)
                .sum();
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("Repeat with -DfirstSchedule=" + seed + " -Dschedules=1", e);
      }
    }
    assertThat(schedules < 20 || (resent > schedules && crashes > schedules))
        .as("faults really happened")
        .isTrue();
    assertThat(schedules < 2 * solvers.size() || misanswered > schedules)
        .as("bad evaluators really answered")
        .isTrue();
  }

  @Test
  void norForChoicesConditionsAndConstraints() {
    for (int seed = 0; seed < 4; seed++) {
      Study study =
          Fixtures.mixedStudy(
              "branches", 500, "commonSeeds: %b\nseed: %d".formatted(seed % 2 == 0, seed));

      Result result = new Schedule(study, new Randomness(seed), false).run();

      assertThat(result.state()).isEqualTo(Result.State.FINISHED);
      assertThat(result)
          .usingRecursiveComparison()
          .ignoringFields("resentEvaluations")
          .isEqualTo(Fixtures.faultFree(study));
    }
  }

  /** A target, a tolerance, a given measurement, or candidates, if the study allows them. */
  private static Study withOtherEnding(Study study, Randomness random) {
    long evaluations = study.budget().evaluations();
    int kind = random.below(6);
    Budget budget =
        new Budget(
            evaluations,
            null,
            kind == 0 ? Long.valueOf(40) : kind == 3 ? Long.valueOf(evaluations) : null,
            kind == 1 ? Double.valueOf(0.3) : null,
            kind == 2 || kind == 4 ? Double.valueOf(0.2) : null);
    if (kind < 3 || !study.objectives().isEmpty()) {
      return study.withBudget(budget);
    }
    List<CandidatePoint> candidates =
        IntStream.range(0, 2 + random.below(8))
            .mapToObj(
                i -> new CandidatePoint("c" + i, List.of(random.uniform(), random.uniform(), 2.0)))
            .toList();
    return study.among(candidates, budget, study.seed());
  }

  private static final class Crash extends RuntimeException {}

  private record Event(double time, long order, Runnable action) {}

  private static final class Schedule {
    private final Study study;
    private final Randomness random;
    private final MemoryLog log = new MemoryLog();
    private final Transport transport = new InProcessTransport();
    private final PriorityQueue<Event> events =
        new PriorityQueue<>(
            Comparator.comparingDouble(Event::time).thenComparingLong(Event::order));
    private final List<SimulatedEvaluator> evaluators = new ArrayList<>();
    private double now;
    private long order;
    private int crashes;

    Schedule(Study study, Randomness random, boolean named) {
      this.study = study;
      this.random = random;
      if (named) {
        for (int i = random.below(3); i >= 0; i--) {
          evaluators.add(new SimulatedEvaluator("good-" + i, 1, Flaw.NONE));
        }
        evaluators.add(new SimulatedEvaluator("slow", 1, Flaw.NONE));
        evaluators.get(evaluators.size() - 1).slowdown = 50;
        evaluators.add(new SimulatedEvaluator("refuses", 1, Flaw.REFUSES));
        evaluators.add(new SimulatedEvaluator("fails", 1, Flaw.FAILS));
        evaluators.add(new SimulatedEvaluator("stale", 1, Flaw.MISMATCHED));
      }
    }

    Result run() {
      double crashRate = 0.01 * random.uniform();
      log.beforeWrite =
          () -> {
            if (random.uniform() < crashRate) {
              throw new Crash();
            }
          };
      transport.requests("bowl").subscribe(delivery -> unreliably(() -> serve(delivery)));
      while (true) {
        try {
          Result result = live();
          if (result.state() != Result.State.STOPPED) {
            return result;
          }
        } catch (Crash e) {
          crashes++;
          log.crash(random);
        }
      }
    }

    private void serve(Delivery delivery) {
      Request request = delivery.request();
      if (evaluators.isEmpty()) {
        unreliably(() -> delivery.reply(answerOrReturn(request)).subscribe());
        return;
      }
      List<SimulatedEvaluator> present =
          evaluators.stream()
              .filter(it -> now >= it.awayUntil || it.sender.name().startsWith("good"))
              .toList();
      SimulatedEvaluator by = present.get(random.below(present.size()));
      if (by.declines(request, now) || random.below(20) == 0) {
        unreliably(() -> delivery.reply(Reply.returned(request.id()).from(by.sender)).subscribe());
        return;
      }
      double seconds = by.slowdown * 0.02 * request.seeds().length;
      Reply answer = by.answer(request, seconds, now, random);
      Runnable reply = () -> delivery.reply(answer).subscribe();
      Runnable working =
          () -> delivery.reply(Reply.working(request.id()).from(by.sender)).subscribe();
      for (double beat = 0; beat < seconds; beat += 2) {
        later(beat, working);
      }
      // Silence after an announcement means that the request ended its evaluator, and so fails it.
      later(seconds, request.routing().announce() ? reply : () -> unreliably(reply));
    }

    private void later(double seconds, Runnable action) {
      events.add(new Event(now + seconds, order++, action));
    }

    private Reply answerOrReturn(Request request) {
      return random.below(20) == 0 ? Reply.returned(request.id()) : Fixtures.answer(request);
    }

    /** One process's life. */
    private Result live() {
      double born = now;
      LoggedSearch logged = new LoggedSearch(study, log, () -> "run");
      try (Channel channel = transport.open("bowl", "run");
          ChannelBridge bridge = new ChannelBridge(channel, () -> {})) {
        Coordinator coordinator =
            new Coordinator(
                logged,
                channel.replyTo(),
                channel::withdraw,
                RunObserver.NONE,
                new Evaluators.OnTopic(evaluators.isEmpty() ? "" : "right"));
        while (coordinator.result() == null) {
          assertThat(now).as("the study stalled").isLessThan(1e9);
          bridge.send(coordinator, now - born);
          bridge.lookAtQueue(now - born);
          now = events.isEmpty() ? now + 5 + (now - born) / 100 : events.peek().time();
          if (!events.isEmpty()) {
            events.poll().action().run();
          }
          bridge.receive(coordinator, now - born);
          if (!evaluators.isEmpty()) {
            coordinator.saw(new Backlog(Map.of(), List.of("group"), evaluators.size(), null));
          }
          coordinator.tick(now - born);
          int dice = random.below(1000);
          if (dice < 10) {
            coordinator.snapshot();
          } else if (dice == 10) {
            coordinator.stop(now - born);
          }
        }
        return coordinator.result();
      }
    }

    private void unreliably(Runnable hop) {
      int dice = random.below(20);
      for (int copy = 0; copy < (dice == 0 ? 0 : dice == 1 ? 2 : 1); copy++) {
        events.add(new Event(now + 0.05 * Math.exp(2.5 * random.gaussian()), order++, hop));
      }
    }
  }
}
