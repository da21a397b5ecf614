package dev.sluice.bench.cma;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sluice.bench.Labs;
import dev.sluice.bench.registry.Experiments;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CmaReproductionTest {
  @TempDir Path folder;

  @Test
  void cmaEsNeedsAsManyEvaluationsAsPycma() {
    for (PycmaAgreement.Case each : PycmaAgreement.CASES) {
      assertThat(PycmaAgreement.median(Labs.quick(folder), each, 9))
          .as(each.function())
          .isCloseTo(each.pycma(), withinPercentage(20));
    }
  }

  /** Without its repeats, each would end near 0.05. */
  @ParameterizedTest
  @ValueSource(strings = {"ar-cma-es", "uh-cma-es", "three-stage-cma-es"})
  void eachVariantGetsFarBelowTheNoise(String solver) {
    for (ThesisFunction function : List.of(ThesisFunction.ELLIPSOID, ThesisFunction.TRID)) {
      assertThat(function.trial(solver, Map.of(), 10, 1, 1).trace(10_000_000).last())
          .as(function.toString())
          .isLessThan(5e-3);
    }
  }

  @Test
  void thePrintedRuleStallsWhereTheDefaultDoesNot() {
    Ablation.End printed =
        Ablation.end(Ablation.PRINTED, ThesisFunction.ELLIPSOID, 10_000_000, 300, 1);
    Ablation.End ours =
        Ablation.end(Ablation.DEFAULT, ThesisFunction.ELLIPSOID, 10_000_000, 300, 1);

    assertThat(printed.cutOff()).isTrue();
    assertThat(printed.regret()).isBetween(10 * ours.regret(), 1.0);
    assertThat(ours.cutOff()).isFalse();
  }

  @Test
  void theFigureIsDrawn() {
    String printed = Labs.run(Experiments.named("dinu-ecdf").get(0), folder, Map.of());

    assertThat(printed).contains(" of 10");
    assertThat(folder.resolve("dinu-ecdf.svg")).content().contains(Precision.SOLVERS);
  }
}
