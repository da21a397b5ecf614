package dev.sluice.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObjectivesReaderTest {
  private static Study parse(String text) {
    return StudyReader.parse(text.getBytes(StandardCharsets.UTF_8), "s.yaml");
  }

  private static Study with(String keys) {
    return parse(
        "{parameters: {x: {min: 0, max: 1}}, simulator: {name: s}, budget: {evaluations: 9}, "
            + keys
            + "}");
  }

  @Test
  void theFirstListedIsTheObjectiveAndTheStudySurvivesBeingWritten() {
    Study study =
        with("outputs: [a, b, c], objectives: {c: maximize, a: minimize}, constraints: [b >= 2]");
    Outputs outputs = new Outputs(study);

    assertThat(study.objective()).isEqualTo("c");
    assertThat(study.goal()).isEqualTo(Goal.MAXIMIZE);
    assertThat(parse(StudyWriter.toJson(study))).isEqualTo(study);
    assertThat(outputs.further(0, new double[] {5, 7, 9}, 0)).isEqualTo(5);
    assertThat(outputs.further(1, new double[] {5, 7, 9}, 0)).isEqualTo(-5);
  }

  @Test
  void theyNameTheOutputsIfNothingElseDoes() {
    assertThat(new Outputs(with("objectives: {a: minimize, b: maximize}")).names())
        .containsExactly("a", "b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "objectives: {a: min} | name two or three",
        "objectives: {a: min, b: min, c: min, d: min} | 3 objectives at most",
        "objectives: {a: min, b: least} | minimize or maximize",
        "objectives: {a: min, b: null} | minimize or maximize",
        "objectives: {a: min, b: min}, goal: maximize | objectives says this for each",
        "outputs: [cost, late], objectives: {cost: min, lates: min} | did you mean 'late'",
      })
  void aMistakeIsNamed(String keys, String message) {
    assertThatThrownBy(() -> with(keys)).hasMessageContaining(message);
  }
}
