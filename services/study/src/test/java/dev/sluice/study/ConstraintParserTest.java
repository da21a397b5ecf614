package dev.sluice.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.common.BadInputException;
import dev.sluice.study.LinearConstraint.Term;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConstraintParserTest {
  private static final String STUDY =
      """
      parameters:
        day: {min: -50, max: 50}
        night: {min: -50, max: 50}
        w: {size: 3, min: -50, max: 50}
        max-wait: {min: 0, max: 9}
      outputs: [cost, late]
      simulator: {command: [sim]}
      budget: {evaluations: 100}
      constraints:
      """;
  private static final Study PLAIN = read(STUDY);
  private static final ConstraintNames NAMES =
      new ConstraintNames(PLAIN.parameters(), PLAIN.outputs());

  @Test
  void collectsTheTermsOnOneSide() {
    String text = "2*(day - w[1]/4) + 0.1 + 0.2 >= sum(w) - `max-wait`";

    assertThat(ConstraintParser.parse(text, NAMES))
        .isEqualTo(
            new LinearConstraint(
                text,
                List.of(
                    new Term(0, -2),
                    new Term(2, 1),
                    new Term(3, 1.5),
                    new Term(4, 1),
                    new Term(5, -1)),
                false,
                0.3));
  }

  @ParameterizedTest
  @CsvSource({
    "late <= 0.2, true",
    "0.2 >= late, true",
    "100*late ≥ 20, false",
    "1 - late <= 0.8, false"
  })
  void solvesForAnOutput(String text, boolean atMost) {
    assertThat(ConstraintParser.parse(text, NAMES))
        .isEqualTo(new OutputConstraint(text, "late", atMost, 0.2));
  }

  @Test
  void survivesBeingWritten() {
    Study study = read(STUDY + "  - late <= 0.2\n  - day + night == 3\n");

    assertThat(study.outputConstraints()).hasSize(1);
    assertThat(study.linearConstraints()).hasSize(1);
    assertThat(read(StudyWriter.toJson(study))).isEqualTo(study);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      day + nigth <= 3     | character 7  | did you mean 'night'?
      day * night <= 3     | character 5  | a product of parameters
      day / night <= 3     | character 5  | multiply out
      day^2 <= 3           | character 4  | a power
      day / (1 - 1) <= 3   | character 5  | divides by 0
      day + late <= 3      | character 7  | mix parameters and outputs
      cost <= late         | character 9  | mix two outputs
      day = 3              | character 5  | write ==
      day < 3              | character 5  | write <=
      day => 3             | character 5  | write >=
      day != 3             | character 5  | expected <=, >= or ==
      day + night          | the end      | expected <=, >= or ==
      late == 0.2          | character 6  | give a band
      late <= 20%          | character 11 | 0.2 for 20%
      mean(late) <= 1      | character 1  | name alone
      abs(day) <= 1        | character 1  | the only function is sum
      0 <= day <= night    | character 10 | two constraints
      2day <= 3            | character 2  | write * after 2
      w <= 3               | character 1  | write sum(w)
      w[3] <= 3            | character 2  | from 0 to 2
      day[0] <= 3          | character 4  | a single number
      (day <= 3            | character 6  | expected )
      day - day <= 3       | character 11 | depends on no parameter
      max-wait <= 3        | character 1  | `max-wait`
      1e200*day <= 3       | character 1  | rescale
      """)
  void givesTheLineThePlaceAndAFix(String text, String place, String fix) {
    assertThatThrownBy(() -> read(STUDY + "  - " + text))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("s.yaml:10: constraints.0: at " + place + " of '" + text + "': ")
        .hasMessageContaining(fix);
  }

  @Test
  void limitsTheNumberAndTheLength() {
    assertThatThrownBy(() -> read(STUDY + "  - day <= 1\n".repeat(201)))
        .hasMessageContaining("200 constraints at most");
    assertThatThrownBy(() -> read(STUDY + "  - " + "day + ".repeat(700) + "1 <= 1"))
        .hasMessageContaining("4000 characters at most");
    assertThatThrownBy(() -> read(STUDY + "  - " + "(".repeat(3000)))
        .hasMessageContaining("nested more than");
  }

  @Property(seed = "1", tries = 300)
  void findsTheCoefficientsWhereverTheTermsStand(
      @ForAll @Size(5) List<@IntRange(min = -9, max = 9) Integer> left,
      @ForAll @Size(5) List<@IntRange(min = -9, max = 9) Integer> right,
      @ForAll @IntRange(min = -99, max = 99) int limit,
      @ForAll boolean atMost) {
    List<String> names = List.of("day", "night", "w[0]", "w[1]", "w[2]");
    StringBuilder one = new StringBuilder("`max-wait`");
    StringBuilder other = new StringBuilder().append(limit);
    List<Term> terms = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      one.append(" + ").append(left.get(i)).append('*').append(names.get(i));
      other.append("-(").append(names.get(i)).append('*').append(2 * right.get(i)).append(")/2");
      if (left.get(i) + right.get(i) != 0) {
        terms.add(new Term(i, left.get(i) + right.get(i)));
      }
    }
    terms.add(new Term(5, 1));
    String text = atMost ? one + "<=" + other : other + " >= " + one;

    assertThat(ConstraintParser.parse(text, NAMES))
        .isEqualTo(new LinearConstraint(text, terms, false, limit));
  }

  @Property(seed = "1", tries = 2000)
  void anyTextIsAConstraintOrAFaultWithItsPlace(@ForAll("scraps") String text) {
    try {
      assertThat(ConstraintParser.parse(text, NAMES).text()).containsAnyOf("<=", ">=", "==");
    } catch (ConstraintScanner.Malformed e) {
      assertThat(e.getMessage()).matches("at (character \\d+|the end) of '.*': .+");
    }
  }

  @Provide
  Arbitrary<String> scraps() {
    return Arbitraries.of(
            "day", "w", "late", "sum(", "(", ")", "[", "]", "0", "2", ".", "1e999", "1e-999", "+",
            "-", "*", "/", "<=", ">=", "==", "<", " ", "`", "\n", "😀")
        .list()
        .ofMaxSize(9)
        .map(parts -> String.join("", parts));
  }

  private static Study read(String text) {
    return StudyReader.parse(text.getBytes(StandardCharsets.UTF_8), "s.yaml");
  }
}
