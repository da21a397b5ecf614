package dev.sluice.evaluator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.study.Params;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandTemplateTest {
  private static final Params PARAMS =
      new Params(
          List.of(
              new Params.Field("größe", 1, false, false),
              new Params.Field("n", 1, false, true),
              new Params.Field("w", 3, true, false)),
          new double[] {-7.5e-5, 12_000, 1, 0.1, 2e10});

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {größe}                | -0.000075
          --n={n}/{seed}         | --n=12000/7
          {w[2]}                 | 20000000000.0
          --w=[{w}]              | --w=[1.0,0.1,20000000000.0]
          {"a":{"n":{n}}}        | {"a":{"n":12000}}
          {{n}} {{print}}        | {n} {print}
          {{{n}}}                | {{n}}
          {print $1} {} {1,2} {  | {print $1} {} {1,2} {
          ${HOME} \\ $1 ${n}     | ${HOME} \\ $1 $12000
          """)
  void fillsPlaceholdersAndLeavesOtherBraces(String argument, String filled) {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("ar-EG"));
    try {
      assertThat(fill(argument)).containsExactly("sim", filled);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void aVectorAloneIsOneArgumentPerElement() {
    assertThat(fill("{w}")).containsExactly("sim", "1.0", "0.1", "20000000000.0");
  }

  @Test
  void everyBitOfARealArrives() {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      double x = Double.longBitsToDouble(random.nextLong());
      if (Double.isFinite(x)) {
        String text =
            new CommandTemplate(List.of("sim", "{x}"))
                .fill(Placeholders.of(Rig.point(x), 1, 0))
                .get(1);
        assertThat(Double.parseDouble(text)).isEqualTo(x);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{grösse} | größe, n, w, seed",
        "{w[3]} | from 0 to 2",
        "{w[-1]} | from 0 to 2",
        "{n[0]} | not a vector"
      })
  void aWrongPlaceholderIsNamed(String argument, String advice) {
    assertThatThrownBy(() -> fill(argument)).hasMessageContainingAll(argument, advice);
  }

  @Test
  void choicesAndRowsAreFilledAsWritten() {
    Params params =
        new Params(
            List.of(
                new Params.Field("rule", List.of(), false, List.of("no", "$1 {seed}")),
                new Params.Field("m", List.of(2, 2), true, List.of())),
            new double[] {1, 1, 2, 3, 4});

    assertThat(
            new CommandTemplate(List.of("sim", "{rule}", "{m[1]}", "m={m}", "{m[0][1]}"))
                .fill(Placeholders.of(params, 7, 0)))
        .containsExactly("sim", "$1 {seed}", "3", "4", "m=1,2,3,4", "2");
  }

  @Test
  void anAbsentParameterTakesItsOptionWithItAndKeepsItsPlace() {
    List<String> line =
        List.of("sim", "{b}", "--b", "{b}", "--b={b[0]}", "-n", "{n}", "run {b}!", "{{b}}");

    assertThat(new CommandTemplate(line).fill(Placeholders.of(PARAMS, Set.of("b", "n"), 7, 0)))
        .containsExactly("sim", "", "-n", "12000", "run !", "{b}");
  }

  private static List<String> fill(String argument) {
    return new CommandTemplate(List.of("sim", argument)).fill(Placeholders.of(PARAMS, 7, 0));
  }
}
