package dev.sluice.study;

import static dev.sluice.study.StudyTexts.parse;
import static dev.sluice.study.StudyTexts.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.common.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgramReaderTest {
  @Test
  void everyKeyIsWrittenAndReadBack() {
    Study study =
        read(
            "exec: [sim], files: {./in: t}, resultFile: out, measure: seconds, patterns: {size: '(.+)'}, successCodes: [10, 0], attempts: 1");
    assertThat(study.simulator().isolate()).isTrue();
    assertThat(new Outputs(study).names()).containsExactly("size", "seconds");
    assertThat(parse(StudyWriter.toJson(study))).isEqualTo(study);
  }

  @Test
  void envIsNeitherWrittenNorDigested() {
    Study plain = read("exec: [sim]");
    Study secret = read("exec: [sim], env: {KEY: hunter2}");
    assertThat(secret.simulator().env()).containsEntry("KEY", "hunter2");
    assertThat(StudyWriter.toJson(secret)).isEqualTo(StudyWriter.toJson(plain));
    assertThat(secret.simulator().fingerprint()).isEqualTo(plain.simulator().fingerprint());
    assertThat(StudyChanges.between(plain, secret)).isEmpty();
  }

  @Test
  void withoutTheseKeysTheDigestedTextIsTheReleasedOne() {
    assertThat(Json.compact(read("exec: [sim]").simulator().program()))
        .asString()
        .isEqualTo("{\"exec\":[\"sim\"],\"pattern\":null}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "exec: [a], files: {../in: t} | leaves the study's folder",
        "exec: [a], files: {in: /t} | leaves the study's folder",
        "exec: [a], resultFile: 'sub\\..\\..\\out' | leaves the study's folder",
        "exec: [a], resultFile: . | not a file's name",
        "exec: [a], files: {f: t}, resultFile: ./f | is under files too",
        "exec: [a], files: [in] | each file with its template",
        "exec: [a], resultFile: out, isolate: false | a folder for each worker",
        "exec: [a], measure: minutes | expected seconds",
        "exec: [a], measure: seconds, pattern: '(.)' | the value is the time",
        "exec: [a], successCodes: 10 | as a list",
        "exec: [a], attempts: 0 | from 1 to 100",
        "exec: [a], env: {GPU: {worker}} | in quotes",
        "exec: [a], env: {KEY=hunter2} | a colon and a space",
        "exec: [a], env: KEY=hunter2 | variables by name",
        "command: [a], resultFile: out | works only with exec",
        "builtin: sphere, env: {A: b} | works only with command or exec"
      })
  void aFaultNamesItsCause(String keys, String message) {
    assertThatThrownBy(() -> read(keys))
        .hasMessageContaining(message)
        .hasMessageNotContaining("hunter2");
  }

  private static Study read(String keys) {
    return parse(with("simulator: {" + keys + "}"));
  }
}
