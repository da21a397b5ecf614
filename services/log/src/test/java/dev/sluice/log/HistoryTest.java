package dev.sluice.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HistoryTest {
  @Test
  void staysSmallAndCoversEarlyAndLate() {
    History history = new History();
    for (long n = 1; n <= 20_000; n++) {
      history.add(
          new LogRecord.Checkpoint(n, 0, 0, 0, new double[100], 0, 0, 0, 0, 0, 0, 0, List.of()));
    }

    long[] kept =
        history.checkpoints().stream().mapToLong(LogRecord.Checkpoint::evaluations).toArray();
    assertThat(kept).hasSize(400).startsWith(1, 2, 3).endsWith(20_000);
    assertThat(
            IntStream.range(1, kept.length)
                .mapToLong(i -> kept[i] - kept[i - 1])
                .max()
                .orElseThrow())
        .isLessThan(300);
    assertThat(history.checkpoints().get(0).recommendation()).hasSize(History.MOST_ELEMENTS);
  }
}
