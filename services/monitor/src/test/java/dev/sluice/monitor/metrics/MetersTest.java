package dev.sluice.monitor.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.monitor.HeldStudy;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import io.micrometer.core.instrument.MockClock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MetersTest {
  private final MockClock clock = new MockClock();
  private final Meters meters = new Meters(Meters.Role.SOLVER, study -> x -> x.length, clock);
  @TempDir Path folder;

  @AfterEach
  void close() {
    meters.close();
  }

  private HeldStudy start(Study study) {
    return new HeldStudy(study, folder, meters, HeldStudy::bowl);
  }

  private List<Double> values(String name, String label) {
    return meters
        .scrape()
        .lines()
        .filter(line -> line.matches(name + "[{ ].*") && line.contains(label))
        .map(line -> Double.valueOf(line.substring(line.lastIndexOf(' '))))
        .toList();
  }

  @Test
  void theFreshMeasurementAppearsOnlyAtTheEndAndAgreesWithTheResult() {
    try (HeldStudy study = start(HeldStudy.hostileStudy("bowl"))) {
      study.advance(500);
      assertThat(values("sluice_running_estimate", "")).hasSize(1);
      assertThat(values("sluice_measured_value", "")).isEmpty();
      assertThat(values("sluice_study_state", "searching")).containsExactly(1.0);

      Result result = study.finish();

      assertThat(values("sluice_study_state", "searching")).containsExactly(0.0);
      assertThat(values("sluice_study_state", "finished")).containsExactly(1.0);
      assertThat(values("sluice_evaluations_total", ""))
          .containsExactly(1.0 * result.evaluations());
      assertThat(values("sluice_failed_evaluations_total", ""))
          .containsExactly(1.0 * result.failedEvaluations());
      assertThat(values("sluice_measured_value", "low"))
          .containsExactly(result.recommendation().low());
      assertThat(values("sluice_measured_gain", "mean")).containsExactly(result.gain().mean());
      String escaped = HeldStudy.HOSTILE_NAME.replace("\\", "\\\\").replace("\"", "\\\"");
      assertThat(values("sluice_recommended_parameter", "parameter=\"" + escaped + "\""))
          .containsExactly((Double) result.recommendation().params().get(HeldStudy.HOSTILE_NAME));
    }
  }

  @Test
  void aChoiceIsALabelAndAnAbsentParameterHasNoSeries() {
    try (HeldStudy study = start(HeldStudy.studyWithChoices())) {
      study.finish();

      assertThat(values("sluice_recommended_choice", "")).containsExactly(1.0);
      assertThat(values("sluice_recommended_choice", "choice=\"=cmd()")).hasSize(1);
      assertThat(values("sluice_recommended_parameter", "")).hasSize(4);
      assertThat(values("sluice_recommended_parameter", "w[1][0]")).hasSize(1);
    }
  }

  @Test
  void anEndedStudyStaysForAWhileAndThenGoes() {
    try (HeldStudy study = start(HeldStudy.hostileStudy("bowl"))) {
      study.finish();
      clock.add(StudyMeters.KEPT_AFTER_END);
      assertThat(meters.scrape()).contains("study=\"bowl\"");
      clock.addSeconds(1);
      assertThat(meters.scrape()).doesNotContain("study=");
    }
  }

  @Test
  void aStudyThatIsHandedOverGoesAtOnceAndComesBackWithItsCount() {
    try (HeldStudy study = start(HeldStudy.hostileStudy("bowl"))) {
      study.advance(100);
      assertThat(meters.scrape()).contains("study=\"bowl\"");
    }
    assertThat(meters.scrape()).doesNotContain("study=");

    try (HeldStudy study = start(HeldStudy.hostileStudy("bowl"))) {
      study.advance(1);
      assertThat(values("sluice_evaluations_total", "").get(0)).isGreaterThan(100);
      assertThat(values("sluice_recoveries_total", "")).containsExactly(1.0);
      meters.forget("bowl");
      assertThat(meters.scrape()).doesNotContain("study=");
    }
  }

  @Test
  void parametersAreCappedButTheRegretSeesThemAll() {
    String yaml =
        """
        parameters: {%s: {size: 100, min: 0, max: 1}}
        simulator: {name: wide}
        budget: {evaluations: 1000}
        """;
    try (HeldStudy study = start(HeldStudy.study(yaml.formatted("w".repeat(99))))) {
      study.advance(1);
      assertThat(values("sluice_recommended_parameter", "w…w")).hasSize(32);
      assertThat(values("sluice_true_regret", "")).containsExactly(100.0);
    }
  }

  @Test
  void theFirstOutputsAreShownOnceTheyAreMeasured() {
    try (HeldStudy study = start(HeldStudy.studyWithOutputs(200))) {
      study.advance(50);
      assertThat(values("sluice_measured_output", "")).isEmpty();

      Result result = study.finish();

      assertThat(values("sluice_measured_output", "")).hasSize(32 * 2 * 3);
      assertThat(values("sluice_measured_output", "\"low\",output=\"31\",point=\"start\""))
          .containsExactly(result.start().outputs().get("31").low());
      assertThat(
              values("sluice_measured_output", "\"mean\",output=\"cost\",point=\"recommendation\""))
          .containsExactly(result.recommendation().mean());
    }
  }

  @Test
  void aClosedKafkaClientKeepsItsCounts() {
    KafkaMeters kafka = meters.kafka();
    Runnable close = kafka.watch(name -> 5);
    kafka.watch(name -> 2);
    kafka.watch(name -> Double.NaN);

    close.run();
    close.run();

    assertThat(values("sluice_kafka_sent_records_total", "")).containsExactly(7.0);
  }

  @Test
  void aScrapeIsAwaitedOnlyIfScrapesAreRegularAndItIsNotLate() {
    meters.scrape();
    assertThat(meters.scrapes().nextIsPending().getAsBoolean()).isFalse();

    clock.addSeconds(15);
    meters.scrape();
    BooleanSupplier pending = meters.scrapes().nextIsPending();
    assertThat(pending.getAsBoolean()).isTrue();
    clock.addSeconds(15);
    meters.scrape();
    assertThat(pending.getAsBoolean()).isFalse();

    clock.addSeconds(30);
    assertThat(meters.scrapes().nextIsPending().getAsBoolean()).isFalse();
  }

  @Test
  void theManualListsExactlyTheMetricsAndAlertsThatExist() throws IOException {
    Path root = Path.of(System.getProperty("sluice.root"));
    String manual = Files.readString(root.resolve("docs/monitoring.md"));
    String alerts = Files.readString(root.resolve("infra/prometheus/alerts.yml"));

    assertThat(found("(?m)^\\| `(sluice_\\w+)`", manual))
        .containsExactlyElementsOf(Stream.of(Metric.values()).map(Metric::exposedName).toList());
    assertThat(found("(?m)^\\| `(Sluice\\w+)`", manual))
        .isNotEmpty()
        .containsExactlyElementsOf(found("alert: (\\w+)", alerts));
  }

  private static List<String> found(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
