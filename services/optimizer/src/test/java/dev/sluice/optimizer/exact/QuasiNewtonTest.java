package dev.sluice.optimizer.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Samples;
import dev.sluice.optimizer.SolverLoop;
import org.junit.jupiter.api.Test;

class QuasiNewtonTest {

  @Test
  void followsACurvedValleyToItsEnd() {
    QuasiNewton search = new QuasiNewton(Box.cube(-2.5, 2.5, new double[] {-1.2, 1}));
    Samples.Noisy valley =
        (x, random) -> 100 * StrictMath.pow(x[1] - x[0] * x[0], 2) + StrictMath.pow(1 - x[0], 2);

    assertThat(new SolverLoop(search, 400, Samples.of(valley, 1)).run())
        .containsExactly(new double[] {1, 1}, within(1e-4));
    assertThat(search.foundFlatGround()).isTrue();
  }

  @Test
  void givesUpAtAKinkAndSaysSo() {
    QuasiNewton search = new QuasiNewton(Box.cube(-2.5, 2.5, new double[3]));

    new SolverLoop(
            search,
            2000,
            Samples.of((x, random) -> Math.abs(x[0] - 1) + 3 * Math.abs(x[1] + x[2] - 2), 1))
        .run();

    assertThat(search.converged()).isTrue();
    assertThat(search.foundFlatGround()).isFalse();
  }
}
