package dev.sluice.study;

import static dev.sluice.study.StudyTexts.FULL;
import static dev.sluice.study.StudyTexts.parse;
import static dev.sluice.study.StudyTexts.with;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.common.BadInputException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Files that must be refused, and what the user must be told. */
class StudyFaultsTest {
  @ParameterizedTest
  @CsvFileSource(resources = "faults.txt", delimiter = '|', quoteCharacter = '`')
  void oneMistakeGivesOneMessageWithItsFieldAndAFix(String line, String field, String fix) {
    assertThatThrownBy(() -> parse(with(line)))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("s.yaml:1: " + field + ": ")
        .hasMessageContaining(fix)
        .hasMessageNotContaining("\n");
  }

  @Test
  void reportsAllFaultsInTheOrderOfTheirLines() {
    String text =
        FULL.replace("seed: 7", "seed: 7\nseed: 8")
            .replace("evaluations", "evalutions")
            .replace("min: 1e-5", "min: 0")
            .replace("60s", "60");
    assertThatThrownBy(() -> parse(text))
        .hasMessage(
            """
            s.yaml:5: parameters.rate.min: must be above 0 on a log scale; raise it, or remove \
            scale: log
            s.yaml:12: simulator.timeout: expected a duration with its unit, such as 500ms, 60s, \
            10m or 1h30m, from 1ms to 3650d, but found '60'
            s.yaml:16: budget.evalutions: unknown key; did you mean 'evaluations'?
            s.yaml:20: seed: this key is also on line 19; keep one of them\
            """);
  }

  @Test
  void namesEachMissingSection() {
    assertThatThrownBy(() -> parse("name: a"))
        .hasMessageContainingAll("parameters: missing", "simulator: missing", "budget: missing");
  }

  static Stream<Arguments> brokenTexts() {
    return Stream.of(
        Arguments.of("", "s.yaml: it is empty"),
        Arguments.of("# nothing\n", "s.yaml: it is empty"),
        Arguments.of("print(3)\n", "s.yaml:1: not a study"),
        Arguments.of(FULL + "---\n" + FULL, "s.yaml:23: a second document"),
        Arguments.of(FULL.replace("  rate", "\trate"), "s.yaml:5: .*spaces instead of tabs"),
        Arguments.of(FULL.replace("500}", "500"), "s.yaml:5: .*opens on line 4"),
        Arguments.of(FULL.replace("stock", "'stock"), "quote that opens on line 10"),
        Arguments.of(FULL.replace("stock", "\"C:\\sim\""), "s.yaml:10: .*single quotes"),
        Arguments.of(FULL.replace("  timeout", "   timeout"), "s.yaml:12: .*indentation"),
        Arguments.of(FULL.replace("seed: 7", "seed 7"), "line 19 needs a colon"),
        Arguments.of(FULL.replace("stock", "st\u0001ck"), "s.yaml:10: .*not a text character"),
        Arguments.of(FULL.replace("  rate", "\u00a0\u00a0rate"), "s.yaml:5: .*no-break space"),
        Arguments.of(FULL.replace("name: ", "name:\u00a0"), "no-break space"),
        Arguments.of("```yaml\n" + FULL + "```", "s.yaml:1: .*backticks"),
        Arguments.of("// a study\n" + FULL, "starts with #"),
        Arguments.of(FULL.replace("inventory.py", "*.py"), "s.yaml:11: .*quote"),
        Arguments.of(FULL.replace("python3", "“python3”"), "s.yaml:11: .*straight quotes"));
  }

  @ParameterizedTest
  @MethodSource("brokenTexts")
  void explainsBrokenSyntax(String text, String message) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageFindingMatch(message);
  }

  @Test
  void neverGuessesACodePage() {
    assertThatThrownBy(() -> StudyReader.parse(FULL.getBytes(StandardCharsets.ISO_8859_1), "s"))
        .hasMessageStartingWith("s:8: ")
        .hasMessageEndingWith("save the file as UTF-8");
  }

  @Test
  void explainsAFileThatCannotBeRead(@TempDir Path folder) {
    assertThatThrownBy(() -> StudyReader.read(folder)).hasMessageContaining("this is a folder");
    assertThatThrownBy(() -> StudyReader.read(folder.resolve("a.yaml")))
        .hasMessage(folder.resolve("a.yaml") + ": there is no such file");
  }

  @Test
  void aCheckGetsLinesAndSuggestionsBesideTheReadersOwnFaults() {
    byte[] text =
        with("solver:\n  name: cma-es\n  populaton: 3\nseed: x").getBytes(StandardCharsets.UTF_8);
    StudyCheck check =
        study ->
            List.of(
                new StudyCheck.Fault(
                    List.of("solver", "populaton"), "unknown option", List.of("population")),
                new StudyCheck.Fault(List.of("solver"), "may stem from a stand-in", List.of()));
    assertThatThrownBy(() -> StudyReader.parse(text, "s", check))
        .hasMessageStartingWith(
            "s:3: solver.populaton: unknown option; did you mean 'population'?\ns:4: seed: ")
        .hasMessageNotContaining("stand-in");
  }
}
