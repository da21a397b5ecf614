package dev.sluice.optimizer.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Summary;
import java.util.List;
import org.junit.jupiter.api.Test;

class CentreLogTest {
  private final CentreLog log = new CentreLog(true);

  @Test
  void keepsItsSamplesAcrossMovesThatTheNoiseDwarfs() {
    observe(0, 1, 300, 400);
    observe(1, 1, 500);

    assertThat(log.insight(1, 1).estimate()).isEqualTo(400);
    assertThat(log.insight(1, 1).uncertainty()).isPositive();
  }

  @Test
  void startsAfreshAfterAMoveThatChangesTheValue() {
    observe(0, 200, 300, 400);
    observe(1, 200, 150);

    assertThat(log.insight(1, 1).estimate()).isEqualTo(150);
  }

  private void observe(double at, double rise, double... values) {
    double[] centre = {at};
    Summary summary = new Summary(Moments.of(values), 0, Moments.EMPTY);
    Batch batch = Batch.comparing(List.of(centre, centre), values.length);
    log.observe(
        Pair.of(batch, List.of(summary, summary), 0, 0, true),
        summary,
        summary,
        Frame.round(centre, 1),
        rise);
  }
}
