package dev.sluice.monitor.page;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.common.Json;
import dev.sluice.monitor.HeldStudy;
import dev.sluice.monitor.metrics.Meters;
import dev.sluice.study.Result;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ViewsTest {
  @Test
  void aBriefStatusDoesNotGrowWithTheOutputs(@TempDir Path folder) {
    try (Meters meters = HeldStudy.meters(Meters.Role.RUN);
        HeldStudy study =
            new HeldStudy(HeldStudy.studyWithOutputs(200), folder, meters, HeldStudy::bowl)) {
      Result result = study.finish();

      byte[] brief = Json.compact(Views.brief(study.latest(), Optional.empty()));
      byte[] whole = Json.compact(Views.status(study.latest(), Optional.empty()));

      assertThat(brief.length).isLessThan(2_000);
      assertThat(Json.read(brief, Result.class).recommendation().mean())
          .isEqualTo(result.recommendation().mean());
      assertThat(whole.length).isLessThan(50_000);
      assertThat(Json.read(whole, Result.class).start().outputs())
          .hasSize(200)
          .isEqualTo(result.start().outputs());
    }
  }
}
