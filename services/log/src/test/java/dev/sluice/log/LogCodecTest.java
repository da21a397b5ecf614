package dev.sluice.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.common.BadInputException;
import dev.sluice.study.Samples;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogCodecTest {
  @Test
  void rowsKeepTheirLayout() {
    LogRecord record =
        new LogRecord.Sampled(7, 1, 2, new Samples(2, new double[] {1, Double.NaN}), "x");
    String hex =
        "0001000a 00000002 0000000000000007 00000001 0000000000000002 00000002 3ff0000000000000 7ff8000000000000 00000001 78";

    byte[] bytes = HexFormat.of().parseHex(hex.replace(" ", ""));
    assertThat(LogCodec.encode(record)).isEqualTo(bytes);
    assertThat(LogCodec.encode(LogCodec.decode(bytes))).isEqualTo(bytes);
  }

  @Test
  void samplesWithASourceKeepTheirLayout() {
    LogRecord record =
        new LogRecord.Sampled(7, 1, 2, Samples.of(1), "", new LogRecord.Source("a", "b", 2));
    String hex =
        "00010014 00000001 61 00000001 62 4000000000000000 00000001 0000000000000007 00000001 0000000000000002 00000001 3ff0000000000000 00000000";
    byte[] bytes = HexFormat.of().parseHex(hex.replace(" ", ""));

    assertThat(LogCodec.encode(record)).isEqualTo(bytes);
    assertThat(LogCodec.encode(LogCodec.decode(bytes))).isEqualTo(bytes);
  }

  @Test
  void aSnapshotKeepsTheVersionsThatGaveValues() {
    RunSummary summary = new RunSummary();
    for (String version : List.of("old", "old", "broken", "", "new")) {
      Samples samples = Samples.of(version.equals("broken") ? Double.NaN : 1);
      summary.apply(
          new LogRecord.Sampled(0, 0, 0, samples, "", new LogRecord.Source("a", version, 1)));
    }

    assertThat(Snapshot.decode(Snapshot.encode(summary, new byte[0])).summary().versions())
        .containsExactly("old", "new");
  }

  @ParameterizedTest
  @CsvSource({
    "00017fff, written by a later release",
    "00020009, written by a later release",
    "00000009, damaged",
    "0001000900, damaged",
    "00010008, damaged"
  })
  void tellsALaterReleasesRecordFromDamage(String hex, String verdict) {
    assertThatThrownBy(() -> LogCodec.decode(HexFormat.of().parseHex(hex)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(verdict);
  }

  @Test
  void aSnapshotGivesItsVersionUnlessItIsALaterOne() {
    byte[] bytes = Snapshot.encode(new RunSummary(), new byte[] {5});
    assertThat(Snapshot.decode(bytes).version()).isEqualTo(Snapshot.VERSION);
    assertThat(Snapshot.decode(bytes).search()).containsExactly(5);

    bytes[3]++;
    assertThatThrownBy(() -> Snapshot.decode(bytes)).hasMessageContaining("by a later release");
  }
}
