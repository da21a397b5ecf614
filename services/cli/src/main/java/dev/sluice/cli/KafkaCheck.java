package dev.sluice.cli;

import dev.sluice.common.Json;
import dev.sluice.kafka.ClusterCheck;
import dev.sluice.kafka.ClusterFinding;
import dev.sluice.kafka.KafkaObserver;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.study.Study;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code sluice check --kafka}. */
final class KafkaCheck {
  /** Stands for the study and its simulator where no file names them. */
  private static final String ANY = "check";

  private KafkaCheck() {}

  static int run(KafkaOptions kafka, @Nullable Study study, boolean json) {
    List<ClusterFinding> findings;
    try (Lifetime life = new Lifetime()) {
      KafkaSettings settings = kafka.settings(life, KafkaObserver.NONE);
      findings =
          study == null
              ? ClusterCheck.run(settings, ANY, ANY).stream()
                  .filter(it -> !it.subject().equals("evaluators"))
                  .toList()
              : ClusterCheck.run(settings, study.name(), study.simulator().name());
    }
    if (json) {
      System.out.print(new String(Json.pretty(Map.of("kafka", findings)), StandardCharsets.UTF_8));
    } else {
      findings.forEach(
          it ->
              System.out.printf(
                  "%-8s %-13s %s%n",
                  it.level().name().toLowerCase(Locale.ROOT), it.subject(), it.text()));
    }
    return findings.stream().anyMatch(it -> it.level() == ClusterFinding.Level.PROBLEM)
        ? ExitStatus.FAILED
        : ExitStatus.FINISHED;
  }
}
