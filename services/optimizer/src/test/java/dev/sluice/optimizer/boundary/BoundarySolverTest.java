package dev.sluice.optimizer.boundary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Criteria;
import dev.sluice.optimizer.CriteriaSamples;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverLoop;
import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.WholeAxis;
import java.util.List;
import org.junit.jupiter.api.Test;

class BoundarySolverTest {
  private static final Box CUBE = Box.cube(-2.5, 2.5, new double[] {2, 2, 2});

  /** The lowest sum within the unit ball, which is −√3. */
  private static CriteriaSamples.NoisyRow ball(double noise) {
    return (x, random) ->
        new double[] {
          x[0] + x[1] + x[2] + noise * random.gaussian(),
          Vectors.dot(x, x) - 1 + noise * random.gaussian()
        };
  }

  @Test
  void endsJustInsideACurvedLimitFromAnInfeasibleStart() {
    int feasible = 0;
    for (long seed = 0; seed < 20; seed++) {
      double[] x = solved(CUBE, ball(0.3), 1500, seed).recommendation();

      assertThat(x[0] + x[1] + x[2]).isCloseTo(-Math.sqrt(3), within(0.2));
      feasible += Vectors.dot(x, x) <= 1 ? 1 : 0;
    }
    assertThat(feasible).isGreaterThanOrEqualTo(16);
  }

  @Test
  void withoutNoiseIsPreciseAndFeasible() {
    double[] x = solved(CUBE, ball(0), 400, 1).recommendation();

    assertThat(Vectors.dot(x, x)).isBetween(0.999, 1.0);
    assertThat(x[0] + x[1] + x[2]).isCloseTo(-Math.sqrt(3), within(1e-3));
  }

  @Test
  void offersPointsAtWiderAndNarrowerMargins() {
    Solver solver = solved(CUBE, ball(0.3), 1500, 2);

    double answer = Vectors.meanSquare(solver.recommendation());
    assertThat(solver.alternatives().stream().map(Vectors::meanSquare))
        .anyMatch(it -> it < answer)
        .anyMatch(it -> it > answer);
  }

  @Test
  void leavesAPlateauOnWhichEverySampleIsLate() {
    // The chance of being late is 0.1 at 1.5 − ln(1/9)/8 = 1.775.
    CriteriaSamples.NoisyRow late =
        (x, random) ->
            new double[] {
              x[0], (random.uniform() < 1 / (1 + Math.exp(8 * (x[0] - 1.5))) ? 1 : 0) - 0.1
            };

    for (long seed = 0; seed < 3; seed++) {
      assertThat(
              solved(Box.cube(-2.5, 2.5, new double[] {-2.5}), late, 3000, seed)
                  .recommendation()[0])
          .isBetween(1.72, 1.95);
    }
  }

  @Test
  void findsTheBestFeasibleIntegers() {
    Box lattice = new Box(List.of(new WholeAxis(-0.5, 8.5, 8), new WholeAxis(-0.5, 8.5, 8)));
    CriteriaSamples.NoisyRow area =
        (x, random) -> new double[] {3 * x[0] + 4 * x[1], 11 - x[0] * x[1] + random.gaussian()};

    assertThat(solved(lattice, area, 600, 3).recommendation()).containsExactly(4, 3);
  }

  @Test
  void comesAsNearAsItCanToALimitThatNoPointKeeps() {
    CriteriaSamples.NoisyRow impossible =
        (x, random) -> new double[] {x[0], Vectors.dot(x, x) + 1 + 0.1 * random.gaussian()};

    assertThat(Vectors.meanSquare(solved(CUBE, impossible, 1000, 4).recommendation()))
        .isLessThan(0.02);
  }

  private static Solver solved(
      Box box, CriteriaSamples.NoisyRow simulator, long budget, long seed) {
    Solver solver = new BoundarySolver(Problem.of(box, seed).withCriteria(new Criteria(1, 1)));
    new SolverLoop(solver, budget, CriteriaSamples.of(simulator, seed)).run();
    return solver;
  }
}
