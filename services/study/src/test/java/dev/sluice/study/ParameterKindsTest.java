package dev.sluice.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.sluice.common.Json;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParameterKindsTest {
  private static final String REST = "\nsimulator: {command: [sim]}\nbudget: {evaluations: 100}\n";
  private static final String ALL =
      """
      parameters:
        fade: {min: 0, max: 1, when: {curve: steep}}
        curve: {choices: [steep, flat], when: {rule: [priority, 010]}}
        rule: {choices: [fifo, priority, 010], start: fifo}
        width: {choices: [16, 32, 64], ordered: true, start: 32}
        batch: {min: 1, max: 250, multipleOf: 8}
        share: {min: 0, max: 0.7, multipleOf: 0.05}
        weights: {size: [2, 2], start: [[1, 2], [3, 4]], step: 0.2}
        open: {choices: [false, true], size: 2, start: [true, false]}
      """
          + REST;

  @Test
  void theStartIsShownWithItsTypesAndWithoutWhatIsAbsent() {
    Study study = read(ALL);

    assertThat(
            new String(
                Json.compact(new Params(study.fields(), study.start()).toMap()),
                StandardCharsets.UTF_8))
        .isEqualTo(
            """
            {"rule":"fifo","width":32,"batch":128,"share":0.35,\
            "weights":[[1.0,2.0],[3.0,4.0]],"open":[true,false]}""");
  }

  @Test
  void aConditionHoldsOnlyIfItsParameterIsPresent() {
    Study study = read(ALL);
    double[] values = study.startOfAll();
    values[2] = 2;
    Params params =
        new Params(study.fields(), new Presence(study.parameters()).blankAbsent(values));

    assertThat(params.toMap()).containsEntry("fade", 0.5).containsEntry("rule", "010");
    assertThat(params.get("width")).isEqualTo(32);
    assertThatThrownBy(() -> params.get("rule")).hasMessageContaining("is '010', not a number");
    assertThat(new Params(study.fields(), study.start()).has("fade")).isFalse();
  }

  @Test
  void aPointIsFoundAgainFromItsMap() {
    Study study = read(ALL);

    assertThat(
            Params.ofMap(study.fields(), new Params(study.fields(), study.start()).toMap()).flat())
        .isEqualTo(study.start());
  }

  @Test
  void theWriterAndTheSchemaAgreeWithTheReader() {
    String written = StudyWriter.toJson(read(ALL));

    assertThat(read(written)).isEqualTo(read(ALL));
    assertThat(
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
                .getSchema(StudySchema.json(List.of("auto"), List.of("sphere")))
                .validate(written, InputFormat.JSON))
        .isEmpty();
  }

  @Test
  void textStaysAsItWasWritten() {
    Study study =
        read(
            "parameters: {c: {choices: [no, 010, =A1, '1.10', 'null', 1_0, 2, 2.5, 1e-5, true]}}"
                + REST);

    assertThat(study.fields().get(0).choices())
        .containsExactly("no", "010", "=A1", "1.10", "null", "1_0", 2L, 2.5, 1e-5, true);
    assertThat(read(StudyWriter.toJson(study))).isEqualTo(study);
  }

  @Test
  void everyMultipleIsTheDecimalThatPeopleWrite() {
    Grid grid = Grid.of(0.05);

    IntStream.rangeClosed(-400, 400)
        .forEach(
            k ->
                assertThat(grid.nearest(k * 0.05 + 0.01))
                    .isEqualTo(Double.parseDouble(5 * k + "e-2")));
  }

  @Test
  void aBuiltInTakesOnlyNumbers() {
    assertThatThrownBy(() -> read(ALL.replace("command: [sim]", "builtin: sphere")))
        .hasMessageContainingAll("parameters.fade: a built-in", "parameters.rule: a built-in")
        .hasMessageNotContaining("width");
  }

  private static Study read(String text) {
    return StudyReader.parse(text.getBytes(StandardCharsets.UTF_8), "s.yaml");
  }
}
