package dev.sluice.monitor.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.log.LogRecord;
import dev.sluice.monitor.HeldStudy;
import dev.sluice.monitor.metrics.Meters;
import dev.sluice.study.Params;
import dev.sluice.study.Result;
import dev.sluice.study.Samples;
import dev.sluice.study.Study;
import dev.sluice.study.StudyWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EvaluationsCsvTest {
  private static final Study STUDY = HeldStudy.hostileStudy("bowl");

  private static List<CSVRecord> rows(Consumer<Consumer<LogRecord>> log) throws IOException {
    return rows(STUDY, log);
  }

  private static List<CSVRecord> rows(Study study, Consumer<Consumer<LogRecord>> log)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    EvaluationsCsv.write(study, log, out);
    CSVFormat format = CSVFormat.RFC4180.builder().setHeader().get();
    return CSVParser.parse(out.toString(StandardCharsets.UTF_8), format).getRecords();
  }

  @Test
  void aChoiceStaysTextAndAnAbsentParameterIsEmpty(@TempDir Path folder) throws IOException {
    Study choices = HeldStudy.studyWithChoices();
    try (Meters meters = HeldStudy.meters(Meters.Role.RUN);
        HeldStudy study = new HeldStudy(choices, folder, meters, HeldStudy::bowl)) {
      study.finish();
      List<CSVRecord> rows = rows(choices, study::readLog);

      assertThat(rows.stream().map(row -> row.get("params.rule")).distinct())
          .containsExactlyInAnyOrder("010", "'" + HeldStudy.HOSTILE_NAME);
      assertThat(rows)
          .allMatch(
              row -> row.get("params.boost").isEmpty() != row.get("params.rule").equals("010"))
          .allMatch(row -> row.isSet("params.w[1][0]"));
    }
  }

  @Test
  void eachRowReproducesItsEvaluation(@TempDir Path folder) throws IOException {
    try (Meters meters = HeldStudy.meters(Meters.Role.RUN);
        HeldStudy study = new HeldStudy(STUDY, folder, meters, HeldStudy::bowl)) {
      Result result = study.finish();
      List<CSVRecord> rows = rows(study::readLog);

      assertThat(rows).hasSize((int) result.evaluations());
      for (CSVRecord row : rows) {
        double[] point =
            Stream.of(HeldStudy.HOSTILE_NAME, "count", "w[0]", "w[1]")
                .mapToDouble(name -> Double.parseDouble(row.get("params." + name)))
                .toArray();
        double value =
            HeldStudy.bowl(new Params(STUDY.fields(), point), Integer.parseInt(row.get("seed")));
        assertThat(row.get("value")).isEqualTo(Double.isNaN(value) ? "" : Double.toString(value));
        assertThat(row.get("error"))
            .isEqualTo(Double.isNaN(value) ? "'" + HeldStudy.HOSTILE_ERROR : "");
        assertThat(row.get("params.count")).matches("\\d");
      }
      assertThat(rows.stream().filter(row -> row.get("value").isEmpty()))
          .isNotEmpty()
          .hasSize((int) result.failedEvaluations());
      long measured =
          Stream.of(result.start(), result.recommendation())
              .mapToLong(point -> point.samples() + point.failed())
              .sum();
      assertThat(rows.stream().filter(row -> row.get("phase").equals("measurement")))
          .hasSize((int) measured);
    }
  }

  @Test
  void eachOutputHasAColumnAndTheValueIsTheObjective() throws IOException {
    double none = Double.NaN;
    Samples samples = new Samples(3, new double[] {1, 2, 3, 4, 5, none, none, none, none});
    List<LogRecord> log =
        List.of(
            new LogRecord.Asked(0, false, List.of(new LogRecord.Point(new double[] {0.5}, 3, 0))),
            new LogRecord.Sampled(
                0, 0, 0, samples, "why", new LogRecord.Source("=a,b", "v1", 0.25)));

    List<CSVRecord> rows = rows(HeldStudy.studyWithOutputs(3), log::forEach);

    assertThat(rows.get(0).getParser().getHeaderNames())
        .endsWith(
            "value",
            "params.x",
            "outputs." + HeldStudy.HOSTILE_NAME,
            "outputs.cost",
            "outputs.2",
            "error",
            "evaluator",
            "version",
            "seconds");
    assertThat(rows)
        .map(row -> String.join("|", row.toList().subList(6, row.size())))
        .containsExactly(
            "2.0|0.5|1.0|2.0|3.0||'=a,b|v1|0.25",
            "5.0|0.5|4.0|5.0||why|'=a,b|v1|0.25",
            "|0.5||||why|'=a,b|v1|0.25");
  }

  @Test
  void aStudyThatWasOpenedAnewLeavesItsEarlierFailuresOut() throws IOException {
    LogRecord opened = new LogRecord.Opened("run", StudyWriter.toJson(STUDY), 1);
    List<LogRecord> log =
        List.of(
            opened,
            new LogRecord.Asked(0, false, List.of(new LogRecord.Point(new double[9], 2, 0))),
            new LogRecord.Sampled(0, 0, 0, Samples.of(Double.NaN), "before the edit"),
            opened,
            new LogRecord.Asked(0, false, List.of(new LogRecord.Point(new double[4], 2, 0))),
            new LogRecord.Sampled(0, 0, 0, Samples.of(7), ""));

    assertThat(rows(log::forEach)).map(row -> row.get("value")).containsExactly("7.0");
    assertThat(new String(RecordedRun.read(log::forEach).report(), StandardCharsets.UTF_8))
        .contains("\"evaluations\":1,\"failedEvaluations\":0")
        .doesNotContain("before the edit");
  }

  @ParameterizedTest
  @ValueSource(strings = {"=cmd()", "+1", "-1", "@a", "\t=1", "\r=1", "  =1"})
  void anErrorThatLooksLikeAFormulaStaysText(String error) throws IOException {
    List<LogRecord> log =
        List.of(
            new LogRecord.Asked(0, false, List.of(new LogRecord.Point(new double[4], 1, 0))),
            new LogRecord.Sampled(0, 0, 0, Samples.of(Double.NaN), error));

    assertThat(rows(log::forEach).get(0).get("error")).isEqualTo("'" + error);
  }
}
