package dev.sluice.study;

import static dev.sluice.study.StudyTexts.parse;
import static dev.sluice.study.StudyTexts.with;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyChangesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "name: other | ''",
        "simulator: {command: [sim], name: other, timeout: 1s, isolate: true} | ''",
        "budget: {evaluations: 101} | ''",
        "budget: {evaluations: 99} | budget (it can only grow)",
        "simulator: {command: [other]} | simulator",
        "simulator: {command: [sim], range: [0, 1]} | simulator.range",
        "outputs: [cost] | outputs, objective",
        "solver: cma-es | solver",
        "seed: 2 | seed"
      })
  void namesTheKeysThatWouldAlterTheResult(String edit, String keys) {
    assertThat(String.join(", ", StudyChanges.between(parse(with("seed: 1")), parse(with(edit)))))
        .isEqualTo(keys);
  }

  @Test
  void aSimulatorThatIsOnlyNamedKeepsItsName() {
    assertThat(
            StudyChanges.between(
                parse(with("simulator: {name: a}")), parse(with("simulator: {name: b}"))))
        .containsExactly("simulator");
  }
}
