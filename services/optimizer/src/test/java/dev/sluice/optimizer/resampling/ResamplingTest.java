package dev.sluice.optimizer.resampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.option.InvalidOptionException;
import dev.sluice.optimizer.option.Option;
import dev.sluice.optimizer.option.Options;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ResamplingTest {
  private static final Option<Resampling> OPTION = Resampling.option("default");

  static Stream<Arguments> rules() {
    return Stream.of(
        // n = 40, d = 4 and σ = 0.1.
        Arguments.of("default", 9),
        Arguments.of(12, 12),
        Arguments.of("1e3", 1000),
        Arguments.of(Map.of("count", 7), 7),
        Arguments.of("exponential", 2),
        Arguments.of(Map.of("rule", "exponential", "zeta", 2, "kappa", 1), 1024),
        Arguments.of(Map.of("rule", "polynomial", "scale", 10), 16_000),
        Arguments.of(Map.of("rule", "polynomial", "zeta", 0.5, "kappa", 1), 4),
        Arguments.of(Map.of("rule", "polynomial", "zeta", 0.5, "kappa", -1), 13),
        Arguments.of(Map.of("rule", "step-size", "zeta", 1, "kappa", 1, "eta", 0.5), 32),
        Arguments.of(Map.of("rule", "combined", "zeta", 2, "kappa", 1, "rho", 0.25), 179),
        Arguments.of(
            Map.of("rule", "combined", "zeta", 2, "kappa", 1, "rho", 0.25, "eta", 0.5), 425));
  }

  @ParameterizedTest
  @MethodSource("rules")
  void givesThePapersCount(Object rule, long expected) {
    assertThat(OPTION.parser().apply(rule).replicates(40, 4, 0.1)).isEqualTo(expected);
  }

  @ParameterizedTest
  @MethodSource("rules")
  void alwaysGivesAUsableCount(Object rule, long unused) {
    for (long n : new long[] {0, 1, Long.MAX_VALUE}) {
      for (double sigma : new double[] {0, Double.MIN_VALUE, 1, Double.POSITIVE_INFINITY}) {
        assertThat(OPTION.parser().apply(rule).replicates(n, 3, sigma))
            .isBetween(1L, Solver.UNLIMITED);
      }
    }
  }

  @Test
  void aMistakeIsNamedByItsPath() {
    assertRefused("polinomial", "one of default, constant", "resampling");
    assertRefused(0, "from 1 to", "resampling");
    assertRefused(Map.of("rule", "combined", "rho", 2), "from 0 to 1", "resampling", "rho");
    assertRefused(Map.of("rule", "polynomial", "rho", 1), "scale, zeta", "resampling", "rho");
    assertRefused(Map.of("delta", 0.1), "rule, stopping", "resampling", "delta");
  }

  private static void assertRefused(Object rule, String cause, String... path) {
    assertThatThrownBy(() -> new Options(Map.of("resampling", rule), List.of(OPTION)))
        .hasMessageContaining(cause)
        .isInstanceOfSatisfying(
            InvalidOptionException.class, e -> assertThat(e.path()).containsExactly(path));
  }
}
