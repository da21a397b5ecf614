package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.study.Result;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ResultTableTest {
  @Test
  void aGainFromPairedSeedsIsExplained() {
    assertThat(ResultTable.of(withGain(7140))).contains("on the same seeds");
    assertThat(ResultTable.of(withGain(19_630 - 12_970))).doesNotContain("on the same seeds");
  }

  private static Result withGain(double gain) {
    return new Result(
        Result.VERSION,
        "clinic",
        Result.State.FINISHED,
        Result.StopReason.EVALUATIONS,
        "auto",
        1000,
        0,
        0,
        point(12_970),
        point(19_630),
        new Result.Gain(gain, gain - 500, gain + 500, 0.95, true),
        List.of(),
        null,
        List.of(),
        null);
  }

  private static Result.Point point(double mean) {
    return new Result.Point(Map.of("x", 1.0), mean, mean - 500, mean + 500, 0.95, 30, 0, Map.of());
  }
}
