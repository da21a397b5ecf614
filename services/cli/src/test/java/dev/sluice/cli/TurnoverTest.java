package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code sluice bench turnover}, small. Its times are not judged. */
@Tag("full")
class TurnoverTest {
  @Test
  void deletedStudiesLeaveNoPartitionFileOrMemoryBehind(@TempDir Path folder) throws IOException {
    SluiceProcess.Outcome outcome =
        SluiceProcess.run(folder, "bench", "turnover", "--quick", "--set", "studies=20");

    assertThat(outcome.status()).as(outcome.err()).isZero();
    List<double[]> rows =
        Files.readAllLines(folder.resolve("sluice-bench/turnover.csv")).stream()
            .skip(1)
            .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
            .toList();
    assertThat(rows).extracting(row -> row[0]).containsExactly(2.0, 20.0);
    assertThat(rows.get(1)[1]).as("partitions").isEqualTo(rows.get(0)[1]);
    assertThat(rows.get(1)[2])
        .as("the broker's files, of which a study takes 34")
        .isLessThan(rows.get(0)[2] + 34 * 3);
    assertThat(rows.get(1)[4]).as("the solver's MiB").isLessThan(1.5 * rows.get(0)[4]);
  }
}
