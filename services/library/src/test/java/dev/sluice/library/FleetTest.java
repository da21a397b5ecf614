package dev.sluice.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sluice.broker.Broker;
import dev.sluice.protocol.transport.InProcessTransport;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class FleetTest {
  @Test
  void keepsNothingThatHasEnded() {
    try (Fleet fleet = new Fleet(new InProcessTransport())) {
      List<WeakReference<?>> ended = runToTheEnd(fleet);

      await()
          .until(
              () -> {
                System.gc();
                return ended.stream().allMatch(each -> each.get() == null);
              });
    }
  }

  @Test
  void closingStopsWhatStillRuns() {
    Fleet fleet = new Fleet(new InProcessTransport());
    Workers idle = fleet.serve("other", 1, Bowl::cost);
    Run unserved = fleet.start(Bowl.STUDY.name("bowl"));

    fleet.close();

    idle.await();
    assertThat(unserved.await().isFinished()).isFalse();
  }

  private static List<WeakReference<?>> runToTheEnd(Fleet fleet) {
    try (Workers workers = fleet.serve("bowl", 1, Bowl::cost);
        Run run = fleet.start(Bowl.STUDY.name("bowl").evaluations(100))) {
      assertThat(run.await().isFinished()).isTrue();
      return List.of(new WeakReference<>(workers), new WeakReference<>(run));
    }
  }

  @Test
  @Tag("full")
  void aFunctionServedOnATopicGivesTheLocalAnswer() {
    Optimization study = Bowl.STUDY.name("bowl").evaluations(300);
    try (Broker broker = Broker.temporary();
        Fleet here = Fleet.connect(broker.address());
        Fleet there = Fleet.connect(broker.address())) {
      assertThatThrownBy(() -> here.start(Bowl.STUDY)).hasMessageContaining("name()");
      assertThatThrownBy(() -> there.serve("a b", 1, Bowl::cost)).hasMessageContaining("a name");

      Workers workers = there.serve("bowl", 2, Bowl::cost);
      Answer answer = here.start(study).await();
      workers.close();
      workers.await();

      Answer local = study.run(Bowl::cost);
      assertThat(answer.point()).isEqualTo(local.point());
      assertThat(answer.mean()).isEqualTo(local.mean());
    }
  }

  @Test
  @Tag("full")
  void slowWorkReachesEveryEvaluatorAfterInstantWork() throws InterruptedException {
    CountDownLatch allAtWork = new CountDownLatch(4);
    AtomicBoolean slow = new AtomicBoolean();
    try (Broker broker = Broker.temporary();
        Fleet fleet = Fleet.connect(broker.address())) {
      for (int i = 0; i < 4; i++) {
        Workers unused =
            fleet.serve(
                "bowl",
                1,
                (point, seed) -> {
                  if (slow.get()) {
                    allAtWork.countDown();
                    allAtWork.await();
                  }
                  return Bowl.cost(point, seed);
                });
      }
      Optimization study = Bowl.STUDY.name("bowl");
      fleet.start(study.solver("cma-es", Map.of("population", 2000)).evaluations(40_000)).await();

      slow.set(true);
      Run run = fleet.start(study.solver("cma-es", Map.of("population", 8)).evaluations(100));

      // After 30 s the broker itself would free a record that a busy evaluator has locked.
      assertThat(allAtWork.await(25, TimeUnit.SECONDS)).isTrue();
      assertThat(run.await().isFinished()).isTrue();
    }
  }
}
