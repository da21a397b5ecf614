package dev.sluice.study;

import static dev.sluice.study.StudyTexts.FULL;
import static dev.sluice.study.StudyTexts.parse;
import static dev.sluice.study.StudyTexts.with;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that must be read, and the values that they must give. */
class StudyReaderTest {
  @Test
  void readsEveryField() {
    double infinity = Double.POSITIVE_INFINITY;
    Study study = parse(FULL);

    assertThat(study.parameters().get(1).start().get(0)).isCloseTo(1e-3, withinPercentage(1e-12));
    assertThat(study)
        .isEqualTo(
            new Study(
                "inventory",
                Goal.MAXIMIZE,
                List.of(
                    new NumberParameter(
                        "reorderPoint", false, 0, 500, false, false, List.of(250.), null),
                    new NumberParameter(
                        "rate",
                        false,
                        1e-5,
                        0.1,
                        true,
                        false,
                        study.parameters().get(1).start(),
                        null),
                    new NumberParameter("servers", false, 1, 20, false, true, List.of(4.), null),
                    new NumberParameter(
                        "weights", true, -5, 5, false, false, List.of(1., 2., 3.), null),
                    new NumberParameter(
                        "größe", false, -infinity, infinity, false, false, List.of(0.), 1.)),
                List.of(),
                List.of(),
                null,
                List.of(),
                new SimulatorSpec(
                    "stock",
                    new SimulatorSpec.Command(List.of("python3", "inventory.py")),
                    Duration.ofMinutes(1),
                    new Range(0, 1),
                    1.,
                    false),
                new Budget(10_000L, Duration.ofMinutes(10)),
                new SolverChoice("cma-es", Map.of("population", 12L)),
                7,
                16,
                true,
                WarmStart.NONE));
  }

  @Test
  void fillsInTheDefaults() {
    assertThat(StudyWriter.toJson(parse(with("seed:"))))
        .isEqualTo(
            """
            {"name":"s","goal":"minimize",\
            "parameters":{"x":{"type":"real","scale":"linear","min":0.0,"max":1.0,"start":0.5}},\
            "simulator":{"name":"s","command":["sim"],"isolate":false},\
            "budget":{"evaluations":100},"solver":{"name":"auto"},\
            "seed":1,"parallelism":8,"commonSeeds":false}\
            """);
  }

  @ParameterizedTest
  @ValueSource(strings = {"10000", "1e4", "1E+4", "10_000", "\"10000\"", "10000.0", "+010000"})
  void aNumberMayBeWrittenInManyWays(String number) {
    assertThat(parse(with("budget: {evaluations: " + number + "}")).budget().evaluations())
        .isEqualTo(10_000);
    NumberParameter x = parameter("{min: 0, max: " + number + "}");
    assertThat(x.max()).isEqualTo(10_000);
    assertThat(x.integer()).as("the type is never guessed").isFalse();
    assertThat(parse(with("solver: {population: " + number + "}")).solver().options())
        .isEqualTo(Map.of("population", 10_000L));
  }

  @ParameterizedTest
  @CsvSource({"500ms, PT0.5S", "1.5h, PT90M", "1h30m, PT90M", "2 Days, PT48H", "PT10M, PT10M"})
  void readsDurations(String text, Duration expected) {
    assertThat(StudyReader.parseBudget(("time: " + text).getBytes(UTF_8)))
        .isEqualTo(new Budget(null, expected));
  }

  @ParameterizedTest
  @ValueSource(strings = {"on", "no", "y", "null", "1e3", "größe", "学习率", "a b", "a.b", "🚀"})
  void aParameterKeepsItsName(String name) {
    Study study = parse(with("parameters: {" + name + ": {min: 0, max: 1}}"));
    assertThat(study.parameters().get(0).name()).isEqualTo(name);
    assertThat(parse(StudyWriter.toJson(study))).isEqualTo(study);
  }

  @Test
  void argumentsStayAsTheyWereWritten() {
    Study study = parse(with("simulator: {command: [sim, 010, 1e-5, no, null, '', \"\\x7f\\N\"]}"));
    assertThat(study.simulator().program())
        .isEqualTo(
            new SimulatorSpec.Command(
                List.of("sim", "010", "1e-5", "no", "null", "", "\u007f\u0085")));
    assertThat(parse(StudyWriter.toJson(study))).isEqualTo(study);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {min: 3, max: 3}                             | 3    |
          {min: −4, max: -.5}                          | -2.25 |
          {min: 0, max: 1, type: integer}              | 1    |
          {min: 1, max: 100, type: int, scale: log}    | 10   |
          {min: 0.1, max: 0.1, scale: log}             | 0.1  |
          {min: -1e300, max: 1e300}                    | 0    |
          {start: -40}                                 | -40  | 20
          {min: 10, start: 14}                         | 14   | 2
          {min: -.inf, max: 10, start: 4}              | 4    | 3
          {start: 0, type: integer}                    | 0    | 1
          {start: 1e-3, scale: log}                    | 1e-3 | 3
          {start: [0, 8]}                              | 0    | 4
          """)
  void derivesTheStartAndTheStep(String text, double start, Double step) {
    assertThat(parameter(text).start().get(0)).isEqualTo(start);
    assertThat(parameter(text).step()).isEqualTo(step);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void theEncodingChangesNothing(String encoding) {
    for (String text : List.of(FULL, "\ufeff" + FULL, "\ufeff" + FULL.replace("\n", "\r\n"))) {
      assertThat(StudyReader.parse(text.getBytes(Charset.forName(encoding)), "s.yaml"))
          .isEqualTo(parse(FULL));
    }
  }

  static Stream<String> otherSpellings() {
    String json = StudyWriter.toJson(parse(FULL));
    return Stream.of(
        FULL.replace("maximize", "Maximize"),
        FULL.replace("maximize", "maximise"),
        FULL.replace("cma-es", "CMA-ES").replace("true", "Yes").replace("integer", "Integer"),
        FULL.replace("\n", "\r"),
        FULL.replace(": ", ":\t"),
        FULL.replace("\n", "\t# a comment\n"),
        FULL.replace("\n", " \t\n"),
        "---\n" + FULL + "---\n",
        "$schema: study.schema.json\n" + FULL,
        json,
        json.replace("{", "{\n\t").replace(",", ",\r\n\t").replace(":", "\t:\t"),
        json.replace("ö", "\\u00f6"));
  }

  @ParameterizedTest
  @MethodSource("otherSpellings")
  void theSpellingChangesNothing(String text) {
    assertThat(parse(text)).isEqualTo(parse(FULL));
  }

  @Test
  void aCommentMayBeInAnyCodePage() {
    byte[] text = with("seed: 3 # Größe").getBytes(ISO_8859_1);
    assertThat(StudyReader.parse(text, "s.yaml").seed()).isEqualTo(3);
  }

  @Test
  void theLocaleChangesNothing() {
    Study expected = parse(FULL);
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("tr-TR"));
      Study study = parse(FULL.replace("maximize", "MAXIMIZE").replace("10m", "10 MIN"));
      assertThat(parse(StudyWriter.toJson(study))).isEqualTo(expected);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void aliasesRepeatAndMergeBlocks() {
    Study study = parse(with("parameters: {a: &a {min: 0, max: 2}, b: *a, c: {max: 4, <<: *a}}"));
    assertThat(study.parameters())
        .extracting(each -> each.numbers().max())
        .containsExactly(2., 2., 4.);
  }

  @ParameterizedTest
  @CsvSource({
    "runs/v1.2/My Study (2).yaml, My-Study-2",
    "größe.v2.json, grosse-v2",
    "実験.yaml, study",
    "C:\\runs\\a_b.yml, a_b"
  })
  void theDefaultNameFitsATopic(String file, String name) {
    assertThat(StudyReader.parse(with("seed: 1").getBytes(UTF_8), file).name()).isEqualTo(name);
  }

  private static NumberParameter parameter(String text) {
    return parse(with("parameters: {x: " + text + "}")).parameters().get(0).numbers();
  }
}
