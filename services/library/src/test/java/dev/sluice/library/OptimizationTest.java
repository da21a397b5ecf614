package dev.sluice.library;

import static dev.sluice.library.Bowl.STUDY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OptimizationTest {
  @Test
  void minimizesALambdaWithinItsBudget() {
    AtomicLong calls = new AtomicLong();
    Answer best =
        STUDY.run(
            (point, seed) -> {
              calls.incrementAndGet();
              return Bowl.cost(point, seed);
            });

    assertThat(Bowl.trueCost(best.point())).isLessThan(0.2);
    assertThat(best.mean()).isStrictlyBetween(best.low(), best.high()).isCloseTo(0, within(0.5));
    assertThat(best.isFinished()).isTrue();
    assertThat(calls.get()).isEqualTo(best.evaluations()).isLessThanOrEqualTo(2000);
  }

  @Test
  void workersChangeNothingButTheSeedDoes() {
    String alone = STUDY.run(Bowl::cost).toJson();
    assertThat(STUDY.workers(4).run(Bowl::cost).toJson()).isEqualTo(alone);
    assertThat(STUDY.seed(2).run(Bowl::cost).toJson()).isNotEqualTo(alone);
  }

  @Test
  void everyMethodMeansWhatItsKeyMeansInAFile(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("all.yaml"),
            """
            goal: maximize
            parameters:
              rate: {min: 1e-5, max: 0.1, scale: log}
              count: {min: 1, max: 9, type: integer, start: 2}
              weights: {size: 2, start: 0, step: 1}
              shares: {min: 0, max: 1, start: [0.1, 0.2], step: 0.05}
            simulator: {command: [unused], range: [0, 1], failureValue: 0}
            budget: {evaluations: 300}
            solver: {name: cma-es, population: 6}
            seed: 9007199254740993
            parallelism: 2
            commonSeeds: true
            """);
    Optimization built =
        Optimization.maximize()
            .name("all")
            .parameter("rate", Domain.real(1e-5, 0.1).logScale())
            .parameter("count", Domain.integer(1, 9).start(2))
            .parameter("weights", Domain.around(0, 1).size(2))
            .parameter("shares", Domain.real(0, 1).start(new double[] {0.1, 0.2}).step(0.05))
            .range(0, 1)
            .failureValue(0)
            .evaluations(300)
            .solver("cma-es", Map.of("population", 6))
            .seed(9007199254740993L)
            .parallelism(2)
            .commonSeeds(true);
    Objective objective =
        (point, seed) ->
            seed % 10 == 0 ? Double.NaN : point.vector("shares")[1] / point.getInt("count");

    Answer answer = built.run(objective);
    assertThat(answer.toJson()).isEqualTo(Optimization.fromFile(file).run(objective).toJson());
    assertThat(answer.failedEvaluations()).isPositive();
    assertThat(answer.point().toMap().get("count")).isInstanceOf(Long.class);
  }

  @Test
  void aDomainMayBeOpenOnOneSide() {
    Domain positive = Domain.real(0, Double.POSITIVE_INFINITY).start(1);

    Answer best =
        Optimization.minimize()
            .parameter("x", positive)
            .evaluations(500)
            .run((point, seed) -> Math.abs(point.get("x") - 7));

    assertThat(best.point().get("x")).isCloseTo(7, within(0.01));
  }

  @Test
  void listsAllThatIsWrong() {
    Optimization wrong =
        Optimization.minimize().real("x", 2, 1).real("y", Double.NaN, 1).solver("cmaes");
    assertThatThrownBy(() -> wrong.run(Bowl::cost))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("parameters.x.min: 2 is above max, 1")
        .hasMessageContainingAll("found 'NaN'", "\nbudget: missing", "did you mean 'cma-es'?");
    assertThatThrownBy(() -> STUDY.real("x", 0, 1)).hasMessageContaining("'x' already");
    assertThatThrownBy(() -> STUDY.workers(0).run(Bowl::cost))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void anObjectiveThatAlwaysThrowsFailsWithItsError() {
    assertThatThrownBy(() -> STUDY.run((point, seed) -> point.get("z")))
        .isInstanceOf(StudyFailedException.class)
        .hasMessageContainingAll("there is no parameter 'z'", "OptimizationTest");
  }

  @Test
  void anErrorInTheObjectiveDoesNotHangTheStudy() {
    Objective broken =
        (point, seed) -> {
          throw new NoClassDefFoundError("Missing");
        };
    assertThatThrownBy(() -> STUDY.run(broken))
        .isInstanceOf(StudyFailedException.class)
        .hasMessageContaining("Missing");
  }

  @Test
  void aTimeBudgetEndsTheStudy() {
    Optimization timed = STUDY.evaluations(2_000_000_000).time(Duration.ofMillis(500));
    assertThat(timed.run(Bowl::cost).toJson()).contains("\"stopReason\": \"time\"");
  }

  @Test
  void aStoppedRunResumesFromItsJournal(@TempDir Path folder) {
    Optimization kept = STUDY.journal(folder.resolve("out"));
    AtomicInteger calls = new AtomicInteger();
    Objective stalling =
        (point, seed) -> {
          if (calls.incrementAndGet() > 500) {
            new CountDownLatch(1).await();
          }
          return Bowl.cost(point, seed);
        };
    try (Run run = kept.start(stalling)) {
      run.progress().filter(update -> update.answer().evaluations() > 0).blockFirst();
      run.stop();
      assertThat(run.await().isFinished()).isFalse();
      assertThat(run.await().mean()).isNaN();
    }

    calls.set(0);
    Answer resumed =
        kept.run(
            (point, seed) -> {
              calls.incrementAndGet();
              return Bowl.cost(point, seed);
            });
    assertThat(resumed.point()).isEqualTo(STUDY.run(Bowl::cost).point());
    assertThat((long) calls.get()).isLessThan(resumed.evaluations());
    assertThatThrownBy(() -> kept.seed(2).run(Bowl::cost))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("seed");
  }

  @Test
  void progressEndsWithTheAnswerEvenForASubscriberThatWaitsForIt() {
    try (Run run = STUDY.start(Bowl::cost)) {
      List<Update> updates = run.progress().doOnNext(update -> run.await()).collectList().block();

      assertThat(updates).extracting(Update::shareSpent).isSorted();
      assertThat(updates.get(updates.size() - 1).answer().toJson()).isEqualTo(run.await().toJson());
    }
  }

  @Test
  void anInterruptEndsTheRunAndItsWorkers() {
    Thread caller = Thread.currentThread();
    AtomicReference<Thread> worker = new AtomicReference<>();
    Objective interrupting =
        (point, seed) -> {
          worker.set(Thread.currentThread());
          caller.interrupt();
          new CountDownLatch(1).await();
          return 0;
        };

    assertThatThrownBy(() -> STUDY.run(interrupting))
        .isInstanceOf(java.util.concurrent.CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(worker.get().isAlive()).isFalse();
  }
}
