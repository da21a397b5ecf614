package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.study.Result;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ResultTableTest {
  @Test
  void aGainFromPairedSeedsIsExplained() {
    assertThat(ResultTable.of(withGain(7140))).contains("on the same seeds");
    assertThat(ResultTable.of(withGain(19_630 - 12_970))).doesNotContain("on the same seeds");
  }

  @Test
  void eachOutputHasARowWithBothPoints() {
    Map<String, Result.Estimate> start = new LinkedHashMap<>();
    Map<String, Result.Estimate> found = new LinkedHashMap<>();
    start.put("late", new Result.Estimate(0.45, 0.32, 0.58, 10));
    found.put("late", new Result.Estimate(0.18, 0.05, 0.31, 30));
    start.put("rare", new Result.Estimate(null, null, null, 0));
    found.put("rare", new Result.Estimate(7.0, null, null, 1));

    assertThat(ResultTable.of(result(1, found, start)).replaceAll(" +", " "))
        .contains(
            "output start 95% interval recommended 95% interval\n",
            "late 0.45 0.32 to 0.58 0.18 0.05 to 0.31\n", "rare - - 7 -\n");
    assertThat(ResultTable.of(withGain(1))).doesNotContain("output");
  }

  @Test
  void manyOutputsAreCutShort() {
    Map<String, Result.Estimate> outputs = new LinkedHashMap<>();
    for (int i = 0; i < 200; i++) {
      outputs.put("o" + i, new Result.Estimate(2.0, 1.0, 3.0, 30));
    }

    assertThat(ResultTable.of(result(1, outputs, outputs)))
        .contains("o39 ", "and 160 more")
        .doesNotContain("o40");
  }

  private static Result withGain(double gain) {
    return result(gain, Map.of(), Map.of());
  }

  private static Result result(
      double gain, Map<String, Result.Estimate> found, Map<String, Result.Estimate> start) {
    return new Result(
        Result.VERSION,
        "clinic",
        Result.State.FINISHED,
        Result.StopReason.EVALUATIONS,
        "auto",
        1000,
        0,
        0,
        point(12_970, found),
        point(19_630, start),
        new Result.Gain(gain, gain - 500, gain + 500, 0.95, true),
        false,
        List.of(),
        List.of(),
        List.of(),
        null,
        List.of(),
        null);
  }

  private static Result.Point point(double mean, Map<String, Result.Estimate> outputs) {
    return new Result.Point(
        Map.of("x", 1.0), mean, mean - 500, mean + 500, 0.95, 30, 0, outputs, List.of());
  }
}
