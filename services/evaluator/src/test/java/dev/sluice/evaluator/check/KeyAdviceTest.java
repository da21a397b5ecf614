package dev.sluice.evaluator.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.evaluator.Scripts;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyAdviceTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{min: 0, max: 1, step: 0.05} | multipleOf: 0.05",
        "{min: 8, max: 256, type: integer, step: 8} | multipleOf: 8",
        "{size: 3, min: 6e-6, max: 1.6e5, start: 10} | scale: log",
        "{min: 6e-6, max: 1.6e5, scale: log} |",
        "{min: 0, max: 1, step: 0.25} |",
        "{min: 1, max: 1000, type: integer, step: 1} |",
        "{start: 0, step: 0.05} |"
      })
  void aParameterThatWasProbablyMeantOtherwiseIsNamed(String parameter, String key) {
    List<String> warnings =
        check("parameters: {x: " + parameter + "}", "builtin: sphere").warnings();
    if (key == null) {
      assertThat(warnings).isEmpty();
    } else {
      assertThat(warnings).singleElement().asString().contains(key);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "exec: [sh, -c, 'echo $0 >model.out', '{x}'] | resultFile: model.out",
        "exec: [sh, -c, 'echo done', '{x}'] | measure: seconds",
        "exec: [sh, -c, 'echo $0; exit 10', '{x}'] | successCodes: [0, 10]",
        "exec: [echo, 1] | files: {model.in: model.template}",
        "exec: [sh, -c, 'exec sleep 600', '{x}'], timeout: 10ms | attempts: 1"
      })
  void theKeyThatWouldHelpIsNamed(String simulator, String key) {
    Findings found = check("", simulator);
    assertThat(found.problems() + " " + found.warnings()).contains(key);
  }

  @Test
  void aWallTimeIsNotBlamedOnTheSeed() {
    Findings found = check("", "exec: [echo, '{x}'], measure: seconds");
    assertThat(found.problems()).isEmpty();
    assertThat(found.warnings()).singleElement().asString().contains("wall time");
  }

  private Findings check(String lines, String simulator) {
    return Checkup.run(Scripts.read(lines, simulator), folder, Duration.ZERO);
  }
}
