package dev.sluice.bench.cauwet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.bench.Labs;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FixedResamplingTest {
  @Test
  @Tag("full")
  void tooFewResamplingsDivergeAndTooManyAreSlow(@TempDir Path folder) {
    List<FixedResampling.Row> rows = FixedResampling.run(Labs.quick(folder));

    assertThat(rows).extracting(FixedResampling.Row::resamplings).containsExactly(4, 12, 40);
    assertThat(rows.get(0).median()).isPositive();
    assertThat(rows.get(1).median()).isLessThan(rows.get(2).median());
    assertThat(rows.get(2).median()).isLessThan(-1);
  }
}
