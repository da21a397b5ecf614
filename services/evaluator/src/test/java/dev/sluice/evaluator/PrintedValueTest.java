package dev.sluice.evaluator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrintedValueTest {
  @ParameterizedTest
  @CsvSource({
    "-7.5e-05, -0.000075",
    "888.33, 888.33",
    "1E+32, 1e32",
    "1.0D-3, 0.001",
    "+.5, 0.5",
    "5., 5",
    "'  42  ', 42",
    "'\u001b[32m1.5\u001b[0m', 1.5",
    "'\uFEFF1.5', 1.5",
    "nan, NaN",
    "-nan, NaN",
    "-Infinity, NaN",
    "inf, NaN"
  })
  void readsTheWholeToken(String line, double value) {
    assertThat((Double) read(null, "banner 1", line, " ")).isEqualTo((Double) value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,5",
        "1.234,5",
        "1,234.5",
        "1 234",
        "1.5 s",
        "cost: 1.5",
        "1.5f",
        "1d",
        "0x10",
        "1e",
        "1.0-100",
        "1.2.3",
        "\u22121.5",
        "١٢",
        "********",
        "50%"
      })
  void namesWhatIsNotANumber(String line) {
    assertThatThrownBy(() -> read(null, "1.0", line)).hasMessageContaining("'" + line + "'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cost=(\\S+) | cost=1 cost=2e-3 time=5 | 0.002",
        "^([^,]+), | 1,5,7 | 1",
        "cost=([\\d.]+) | cost=1.5,2.5 | 1.5",
        "took (\\d+) | took 15ms | 15",
        "took (\\d+) | It took 15. | 15",
        "run-(\\d+) | run-15 | 15",
        "([\\d.]+)$ | 1.5,2.5 | 2.5"
      })
  void takesTheLastMatchOfAPattern(String pattern, String line, double value) {
    assertThat(read(pattern, line, "done")).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cost=([-\\d.]+) | cost=-7.5e-05 | -7.5e-05",
        "cost=([\\d.]+) | cost=1,5 | 1,5",
        "cost=(\\d+) | cost=888.33 | 888.33",
        "cost=([\\d.]+) | cost=1.0D-3 | 1.0D-3",
        "([\\d.]+)$ | cost -7.5 | -7.5",
        "([\\d.]+)$ | cost 7.5e-05 | 7.5e-05"
      })
  void neverTakesPartOfANumber(String pattern, String line, String whole) {
    assertThatThrownBy(() -> read(pattern, line)).hasMessageContaining("of '" + whole + "'");
  }

  @Test
  void aWildcardMayNotTakeAPartOfTheNumber() {
    assertThatThrownBy(() -> read(".*([0-9]+\\.[0-9]+)", "time 888.33"))
        .hasMessageContaining("only '8.33' of '888.33'");
    assertThatThrownBy(() -> read("cost.*?([0-9.]+)", "cost -8.5"))
        .hasMessageContaining("of '-8.5'");
    assertThatThrownBy(() -> read("(\\d+).*", "8.5 s")).hasMessageContaining("of '8.5'");
    assertThat(read(".*([0-9]+\\.[0-9]+)", "time 8.33")).isEqualTo(8.33);
    assertThat(read(".*,(\\d+)", "1,2,3")).isEqualTo(3);
    assertThat(read("^.{3}(\\S+)", "1234.5")).isEqualTo(4.5);
  }

  @Test
  void aPatternSpansLinesAndOutlastsLongOutput() {
    List<String> lines = new ArrayList<>(List.of("Result:", "  2.5"));
    lines.addAll(Collections.nCopies(3000, "x".repeat(1000)));
    assertThat(read("Result:\\s+(\\S+)", lines.toArray(String[]::new))).isEqualTo(2.5);
  }

  @Test
  void saysWhenThereIsNoValue() {
    assertThatThrownBy(() -> read(null)).hasMessageContaining("printed nothing");
    assertThatThrownBy(() -> read("c=(.*)", "1"))
        .hasMessageContaining("matches the pattern c=(.*)");
  }

  private static double read(String pattern, String... lines) {
    PrintedValue value =
        new PrintedValue(
            pattern == null ? null : PrintedValue.compile(pattern), "its standard output");
    Arrays.stream(lines).forEach(value::add);
    return value.read();
  }
}
