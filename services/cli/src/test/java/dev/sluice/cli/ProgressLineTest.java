package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.engine.Progress;
import dev.sluice.log.LogRecord;
import dev.sluice.study.Result;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

  @Test
  void aTerminalGetsOneLineThatFitsAndIsErased() {
    try (ProgressLine line =
        new ProgressLine(new PrintStream(printed, true, StandardCharsets.UTF_8), 40)) {
      line.show(at(1, null));
      line.show(at(2, null));
    }

    assertThat(printed.toString(StandardCharsets.UTF_8).split("\r\u001b\\[K", -1))
        .containsExactly(
            "",
            "0%  100/20,000 evaluations  100/s  esti",
            "1%  200/20,000 evaluations  100/s  esti",
            "");
  }

  @Test
  void aPipeGetsPlainLinesEverLessOftenAndEachNoticeOnce() {
    ProgressLine line = new ProgressLine(new PrintStream(printed, true, StandardCharsets.UTF_8), 0);

    IntStream.rangeClosed(0, 20).forEach(second -> line.show(at(second, "Waiting \u001b[2J")));

    assertThat(printed.toString(StandardCharsets.UTF_8).lines())
        .containsExactly(
            "Waiting ?[2J",
            "1%  200/20,000 evaluations  100/s  estimate 0.123",
            "2%  400/20,000 evaluations  100/s  estimate 0.123",
            "4%  800/20,000 evaluations  100/s  estimate 0.123",
            "8%  1,600/20,000 evaluations  100/s  3 min left  estimate 0.123");
  }

  @Test
  void numbersShowAsManyDigitsAsTheirMarginNeeds() {
    assertThat(Numbers.resolving(1e9 + 0.123456, 0.02)).isEqualTo("1000000000.123");
    assertThat(Numbers.resolving(-4.1789e-18, 5e-19)).isEqualTo("-4.18e-18");
  }

  private static Progress at(int second, String notice) {
    Result.Point point =
        new Result.Point(Map.of(), null, null, null, 0.95, 0, 0, Map.of(), List.of());
    Result result =
        new Result(
            1,
            "s",
            Result.State.RUNNING,
            null,
            "auto",
            100L * second,
            0,
            0,
            point,
            point,
            null,
            false,
            List.of(),
            List.of(),
            List.of(),
            null,
            List.of(),
            null);
    LogRecord.Checkpoint search =
        new LogRecord.Checkpoint(
            100L * second, 0, 0, second, new double[0], 0.123456, 0.01, 0, 0, 0, 0, 0, List.of());
    return new Progress(DemoCommand.study(1), result, search, false, 0, 0, 100, notice, null);
  }
}
