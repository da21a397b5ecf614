package dev.sluice.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.log.NoLog;
import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.transport.Backlog;
import dev.sluice.protocol.transport.Ticket;
import dev.sluice.study.Budget;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DispatchTest {
  private final List<RunObserver.Drop> drops = new ArrayList<>();
  private final List<String> withdrawn = new ArrayList<>();
  private long position;

  @Test
  void resendsOnlyWhatHasLeftTheQueueAndWaitsTwiceAsLongEachTime() {
    Coordinator coordinator = start(Fixtures.bowlStudy("cma-es", 1000, ""));
    List<Request> sent = drain(coordinator, 0);
    coordinator.saw(new Backlog(Map.of(0, 0L), List.of()));
    assertThat(drainAfterTick(coordinator, 1000)).isEmpty();
    assertThat(coordinator.progress("the.topic", null, 1000).notice())
        .startsWith("Waiting for an evaluator on the.topic.");

    sent.stream().skip(1).forEach(request -> coordinator.hear(Fixtures.answer(request), 1000));
    assertThat(drainAfterTick(coordinator, 1000)).isEmpty();
    assertThat(drainAfterTick(coordinator, 1006)).isEmpty();
    assertThat(drainAfterTick(coordinator, 1008))
        .singleElement()
        .usingRecursiveComparison()
        .isEqualTo(sent.get(0));

    coordinator.saw(new Backlog(Map.of(0, position), List.of("evaluators")));
    assertThat(drainAfterTick(coordinator, 1010)).isEmpty();
    assertThat(drainAfterTick(coordinator, 1023)).isEmpty();
    assertThat(drainAfterTick(coordinator, 1025)).hasSize(1);
    assertThat(coordinator.progress("", null, 1025).result().resentEvaluations()).isEqualTo(2);
  }

  @Test
  void heartbeatsKeepALongEvaluationFromBeingResent() {
    Coordinator coordinator = start(Fixtures.bowlStudy("cma-es", 1000, ""));
    List<Request> sent = drain(coordinator, 0);
    for (int second = 2; second <= 3600; second += 2) {
      for (Request request : sent) {
        coordinator.hear(Reply.working(request.id()), second);
      }
      assertThat(drainAfterTick(coordinator, second)).isEmpty();
    }

    assertThat(drainAfterTick(coordinator, 3611)).hasSameSizeAs(sent);
  }

  @Test
  void aReturnedRequestGoesOutAgainAtOnceAndCountsAsNoResend() {
    Coordinator coordinator = start(Fixtures.bowlStudy("cma-es", 1000, ""));
    Request first = drain(coordinator, 0).get(0);

    coordinator.hear(Reply.returned(first.id()), 1);
    coordinator.hear(Reply.returned(first.id()), 1);

    assertThat(drain(coordinator, 1)).singleElement().usingRecursiveComparison().isEqualTo(first);
    assertThat(coordinator.evaluations()).isZero();
    assertThat(coordinator.progress("", null, 1).result().resentEvaluations()).isZero();
    assertThat(drops).isEmpty();
  }

  @Test
  void dropsAndCountsRepliesThatAreRepeatedLateOrForeign() {
    Coordinator coordinator = start(Fixtures.bowlStudy("cma-es", 1000, ""));
    List<Request> sent = drain(coordinator, 0);

    coordinator.hear(Fixtures.answer(sent.get(0)), 1);
    coordinator.hear(Reply.of(sent.get(0).id(), 99), 1);
    sent.stream().skip(1).forEach(request -> coordinator.hear(Fixtures.answer(request), 1));
    coordinator.hear(Fixtures.answer(sent.get(0)), 1);
    coordinator.hear(Reply.of("deleted.0:1:0:0:1", 1), 1);
    coordinator.hear(Reply.of("run.0:1:-5:0:1", 1), 1);

    assertThat(drops)
        .containsExactly(
            RunObserver.Drop.DUPLICATE,
            RunObserver.Drop.LATE,
            RunObserver.Drop.FOREIGN,
            RunObserver.Drop.LATE);
    assertThat(coordinator.evaluations()).isEqualTo(sent.size());
  }

  @Test
  void tooFewValuesShowTheRequestAndTheReply() {
    Coordinator coordinator = start(Fixtures.bowlStudy("cma-es", 1000, ""));
    while (coordinator.result() == null) {
      coordinator.hear(Reply.of(coordinator.next(0).id()), 0);
    }

    assertThat(coordinator.result().state()).isEqualTo(Result.State.FAILED);
    assertThat(coordinator.result().evaluations()).isLessThan(100);
    assertThat(coordinator.result().error()).contains("but got 0", "\"seeds\":[", "\"values\":[]");
    assertThat(withdrawn).containsExactly("run.0");
  }

  @Test
  void quickFailuresThatOvertakeASlowSuccessDoNotFailTheStudy() {
    Coordinator coordinator =
        start(Fixtures.bowlStudy("{name: cma-es, population: 200}", 1000, "parallelism: 200"));

    drain(coordinator, 0).stream()
        .skip(1)
        .forEach(request -> coordinator.hear(Reply.of(request.id(), Double.NaN), 0));

    assertThat(coordinator.evaluations()).isEqualTo(199);
    assertThat(coordinator.result()).isNull();
  }

  @Test
  void aRefusalFailsTheStudyAndRecordsNothing() {
    Coordinator coordinator = start(Fixtures.bowlStudy("cma-es", 1000, ""));

    coordinator.hear(Reply.refused(coordinator.next(0).id(), "another simulator"), 0);

    assertThat(coordinator.result().error()).isEqualTo("another simulator");
    assertThat(coordinator.result().evaluations()).isZero();
  }

  @Test
  void warnsWhenTwoGroupsDoubleTheWork() {
    Coordinator coordinator = start(Fixtures.bowlStudy("cma-es", 1000, ""));

    coordinator.saw(new Backlog(Map.of(), List.of("one", "two")));

    assertThat(coordinator.progress("the.topic", null, 0).notice()).contains("2 times", "one, two");
  }

  @ParameterizedTest
  @CsvSource({"1e-6, 1000000, 1, 2000", "1, 20000, 20000, 20000"})
  void fastSamplesShareARequestAndSlowOnesDoNot(double seconds, long budget, int fewest, int most) {
    Coordinator coordinator =
        start(Fixtures.bowlStudy("{name: one-plus-one, resampling: 9000}", budget, ""));
    int requests = 0;
    for (; coordinator.result() == null; requests++) {
      Request request = coordinator.next(0);
      coordinator.hear(
          new Reply(
              request.id(),
              Reply.Kind.DONE,
              Fixtures.answer(request).values(),
              null,
              seconds * request.seeds().length),
          0);
    }

    assertThat(requests).isBetween(fewest, most);
    assertThat(coordinator.result())
        .isEqualTo(
            AskTell.run(
                Fixtures.bowlStudy("{name: one-plus-one, resampling: 9000}", budget, ""),
                Fixtures::bowl));
  }

  @Test
  void aTimeBudgetPaysForItsMeasurementAndReplaysExactly() {
    Study study =
        Fixtures.bowlStudy("auto", 2, "").withBudget(new Budget(null, Duration.ofSeconds(100)));
    MemoryLog log = new MemoryLog();
    Coordinator coordinator = new Coordinator(study, log);
    double now = 0;
    while (coordinator.result() == null) {
      Request request = coordinator.next(now);
      now += 0.05 * request.seeds().length;
      coordinator.hear(
          new Reply(
              request.id(),
              Reply.Kind.DONE,
              Fixtures.answer(request).values(),
              null,
              0.05 * request.seeds().length),
          now);
      coordinator.tick(now);
    }

    assertThat(now).isBetween(95.0, 100.0);
    assertThat(coordinator.result().stopReason()).isEqualTo(Result.StopReason.TIME);
    assertThat(coordinator.result().recommendation().samples()).isGreaterThan(20);
    log.records.remove(log.records.size() - 1);
    assertThat(new Coordinator(study, log).result()).isEqualTo(coordinator.result());

    Coordinator extended =
        new Coordinator(study.withBudget(new Budget(null, Duration.ofSeconds(200))), log);
    Fixtures.serve(extended, 3000);
    assertThat(extended.result()).isNull();
  }

  @Test
  void aTimeBudgetEndsEvenWithNoEvaluator() {
    Coordinator coordinator =
        start(
            Fixtures.bowlStudy("auto", 2, "").withBudget(new Budget(null, Duration.ofSeconds(10))));
    for (int second = 0; second < 20; second++) {
      coordinator.tick(second);
    }

    assertThat(coordinator.result().error()).contains("before any evaluation was answered");
    assertThat(coordinator.result().stopReason()).isEqualTo(Result.StopReason.TIME);
    assertThat(coordinator.result().gain()).isNull();
    assertThat(coordinator.result().recommendation().mean()).isNull();
  }

  private Coordinator start(Study study) {
    RunObserver observer =
        new RunObserver() {
          @Override
          public void dropped(Drop reason) {
            drops.add(reason);
          }
        };
    return new Coordinator(
        new LoggedSearch(study, new NoLog(), () -> "run"),
        "sluice.results.bowl",
        withdrawn::add,
        observer);
  }

  private List<Request> drainAfterTick(Coordinator coordinator, double now) {
    coordinator.tick(now);
    return drain(coordinator, now);
  }

  private List<Request> drain(Coordinator coordinator, double now) {
    List<Request> sent = new ArrayList<>();
    for (Request request = coordinator.next(now);
        request != null;
        request = coordinator.next(now)) {
      coordinator.queued(new Ticket(request.id(), 0, position++));
      sent.add(request);
    }
    return sent;
  }
}
