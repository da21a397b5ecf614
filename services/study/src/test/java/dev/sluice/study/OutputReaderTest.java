package dev.sluice.study;

import static dev.sluice.study.StudyTexts.parse;
import static dev.sluice.study.StudyTexts.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputReaderTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "outputs: [cost, late] | cost late | cost",
        "outputs: {late: {range: [0, 1]}, cost: }~objective: cost | late cost | cost",
        "outputs: [no, 010] | no 010 | no",
        "objective: cost | cost | cost",
        "simulator: {exec: [sim], patterns: {wait: 'w (.*)', cost: 'c (.*)'}} | wait cost | wait"
      })
  void readsTheOutputsAndWritesThemBack(String lines, String names, String objective) {
    Study study = parse(with(lines.replace('~', '\n')));

    assertThat(new Outputs(study).names()).containsExactly(names.split(" ", -1));
    assertThat(study.objective()).isEqualTo(objective);
    assertThat(parse(StudyWriter.toJson(study))).isEqualTo(study);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "objective: kost~outputs: [cost] | did you mean 'cost'?",
        "simulator: {builtin: sphere}~outputs: [cost] | gives one number",
        "simulator: {exec: [sim], pattern: '(.*)'}~outputs: [cost] | write patterns",
        "simulator: {exec: [sim], patterns: {cost: '(.*)'}}~outputs: [cost, late] | none for the output 'late'",
        "simulator: {exec: [sim], patterns: {cost: '(.*)', b: '(.*)'}}~outputs: [cost] | 'b' is not one of the outputs",
        "simulator: {name: a, range: [0, 2]}~outputs: {cost: {range: [0, 1]}} | keep one of them",
        "simulator: {name: a, failureValue: 2}~outputs: {cost: {range: [0, 1]}} | outside the objective's range"
      })
  void refusesWhatDoesNotFitTheOutputs(String lines, String fix) {
    assertThatThrownBy(() -> parse(with(lines.replace('~', '\n'))))
        .hasMessageStartingWith("s.yaml:1: ")
        .hasMessageContaining(fix);
  }

  @Test
  void statesItsLimit() {
    assertThat(parse(withOutputs(200)).outputs()).hasSize(200);
    assertThatThrownBy(() -> parse(withOutputs(201))).hasMessageContaining("200 outputs at most");
  }

  private static String withOutputs(int count) {
    return with("outputs: " + IntStream.range(0, count).mapToObj(i -> "o" + i).toList());
  }
}
