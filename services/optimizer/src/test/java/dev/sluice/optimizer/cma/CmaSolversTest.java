package dev.sluice.optimizer.cma;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.SolverType;
import dev.sluice.optimizer.catalogue.Catalogue;
import dev.sluice.optimizer.option.InvalidOptionException;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CmaSolversTest {
  @Test
  void learningRateAdaptationIsRefusedWhereTheModelIsDiagonal() {
    Problem wide = Problem.of(Box.unbounded(new double[151]), 1);

    assertThatThrownBy(
            () -> Catalogue.named("cma-es").create(wide, Map.of("learningRateAdaptation", true)))
        .isInstanceOf(InvalidOptionException.class)
        .hasMessageContaining("larger population");
  }

  @Test
  void aGenerationThatWouldNotFitInMemoryIsRefused() {
    Problem wide = Problem.of(Box.unbounded(new double[10_000]), 1);
    for (SolverType type : CmaSolvers.types()) {
      assertThatThrownBy(() -> type.create(wide, Map.of("population", 100_000)))
          .isInstanceOf(InvalidOptionException.class)
          .hasMessageContaining("at most 3333");
    }
  }
}
