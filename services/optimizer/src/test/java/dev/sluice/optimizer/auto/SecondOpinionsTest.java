package dev.sluice.optimizer.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Samples;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverLoop;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.state.Archive;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class SecondOpinionsTest {

  /** A pointed basin about the start, and a deeper one about 1. */
  private static double twoBasins(double[] x) {
    return Math.min(
        StrictMath.pow(Vectors.dot(x, x), 0.25), 2 * StrictMath.pow(Trials.bowl(x), 0.25) - 1);
  }

  @Test
  void leavesABasinThatOneSearchWouldStayIn() {
    Samples.Noisy function = (x, random) -> twoBasins(x) + 0.01 * random.gaussian();
    int found = 0;
    for (long seed = 0; seed < 6; seed++) {
      Problem problem = Problem.of(Trials.box(1), seed);
      double alone =
          twoBasins(
              new SolverLoop(
                      new Refinement(problem, 0.05, Refinement.Role.DIRECT),
                      1500,
                      Samples.of(function, seed))
                  .run());
      double several =
          twoBasins(
              new SolverLoop(new SecondOpinions(problem, 0.05), 1500, Samples.of(function, seed))
                  .run());

      assertThat(alone).isGreaterThanOrEqualTo(0);
      assertThat(several).isLessThan(0.1);
      found += several < 0 ? 1 : 0;
    }
    assertThat(found).isGreaterThanOrEqualTo(2);
  }

  @Test
  void asksOnlyOnceWhereThereIsOneBasin() {
    Function<Batch, List<Summary>> evaluate =
        Samples.of((x, random) -> Math.sqrt(Trials.bowl(x)) + 0.01 * random.gaussian(), 1);
    List<Boolean> far = new ArrayList<>();
    new SolverLoop(
            new SecondOpinions(Problem.of(Trials.box(2), 1), 1),
            10_000,
            batch -> {
              far.add(batch.probes().stream().anyMatch(probe -> Trials.bowl(probe.x()) > 0.25));
              return evaluate.apply(batch);
            })
        .run();

    int excursions = 0;
    for (int i = 20; i < far.size(); i++) {
      excursions += far.get(i) && !far.subList(i - 20, i).contains(true) ? 1 : 0;
    }
    assertThat(excursions).isEqualTo(1);
  }

  @Test
  void continuesExactlyWhenRestoredDuringARivalsTurn() {
    Problem problem = Problem.of(Trials.box(1), 1);
    Samples.Noisy function = (x, random) -> twoBasins(x) + 0.01 * random.gaussian();
    double[] plain =
        new SolverLoop(new SecondOpinions(problem, 0.05), 2000, Samples.of(function, 1)).run();

    Function<Batch, List<Summary>> evaluate = Samples.of(function, 1);
    Solver solver = new SecondOpinions(problem, 0.05);
    long left = 2000;
    for (Optional<Batch> batch = solver.ask(left); batch.isPresent(); batch = solver.ask(left)) {
      left -= batch.get().samples();
      byte[] saved = Archive.save(solver);
      solver = new SecondOpinions(problem, 0.05);
      Archive.restore(solver, saved);
      solver.tell(batch.get(), evaluate.apply(batch.get()));
    }

    assertThat(solver.recommendation()).isEqualTo(plain);
  }
}
