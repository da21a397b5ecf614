package dev.sluice.optimizer.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Samples;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.ValueRange;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Running ahead, against a fleet in virtual time whose evaluations take lognormal times. */
class PaceTest {

  @Test
  void keepsSixteenWorkersBusy() {
    assertThat(Trials.median(seed -> simulate(16, 6000, seed).busy)).isGreaterThan(0.9);
  }

  @Test
  @Tag("full")
  void keepsSixtyFourWorkersBusyAtLittleCostInRegret() {
    assertThat(simulate(64, 50_000, 1).busy).isGreaterThan(0.88);
    assertThat(meanRegret(64)).isLessThan(1.5 * meanRegret(8));
  }

  @Test
  void opensOneBatchAtATimeForOneWorker() {
    Pace pace = new Pace(Problem.of(Trials.box(2), 1));

    assertThat(pace.allowsMore(0, 0)).isTrue();
    assertThat(pace.allowsMore(4, 1)).isFalse();
  }

  private static double meanRegret(int workers) {
    return LongStream.range(0, 15)
        .mapToDouble(seed -> simulate(workers, 50_000, seed).regret)
        .average()
        .orElseThrow();
  }

  private record Outcome(double busy, double regret) {}

  private record Running(Batch batch, double end) {}

  private static Outcome simulate(int workers, long budget, long seed) {
    Solver solver =
        new AutoSolver(new Problem(Trials.box(5), seed, workers, false, ValueRange.UNDECLARED));
    Function<Batch, List<Summary>> evaluate = Samples.of(Trials::noisyBowl, ~seed);
    Randomness durations = new Randomness(seed + 1000);
    PriorityQueue<Double> freeAt = new PriorityQueue<>(Collections.nCopies(workers, 0.0));
    Deque<Running> open = new ArrayDeque<>();
    double now = 0;
    double work = 0;
    long left = budget;
    while (true) {
      for (Optional<Batch> batch = solver.ask(left); batch.isPresent(); batch = solver.ask(left)) {
        double end = now;
        for (long sample = 0; sample < batch.get().samples(); sample++, left--) {
          double duration = StrictMath.exp(durations.gaussian());
          double done = Math.max(now, freeAt.remove()) + duration;
          freeAt.add(done);
          work += duration;
          end = Math.max(end, done);
        }
        open.add(new Running(batch.get(), end));
      }
      Running oldest = open.poll();
      if (oldest == null) {
        return new Outcome(work / (now * workers), Trials.bowl(solver.recommendation()));
      }
      now = Math.max(now, oldest.end);
      solver.tell(oldest.batch, evaluate.apply(oldest.batch));
    }
  }
}
