package dev.sluice.engine.warm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.common.BadInputException;
import dev.sluice.study.Study;
import dev.sluice.study.StudyReader;
import dev.sluice.study.StudyWriter;
import dev.sluice.study.WarmStart;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvWarmStartTest {
  private static final String PARAMETERS =
      "parameters: {rate: {min: -1, max: 5000}, größe: {min: 0, max: 9, type: integer}}";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rate,größe,value\n0.5,2,1234.5\n1.125,3,-7\n",
        "\ufeff\"value\",Rate,GRÖßE\r\n1234.5,0.5,2\r\n-7,1.125,3",
        "Measured in March; by hand, twice\n\nrate;größe;value;\n0,5;2;1.234,5;\n;;;\n1,125;3;−7;\n",
        "sep=;\nrate;größe;value\n0.5;2;1 234.5\n1.125;3;-7\n",
        "rate\tgröße\tvalue\n 5e-1 \t2.0\t1,234.5\nrate\tgröße\tvalue\n1.125\t3\t-7\n# end\n",
        "rate, größe, value\n\"0,5\", 2, \"1234,5\"\n\"1,125\", 3, -7\n2, 4,\n"
      })
  void aTableIsReadHoweverItWasSaved(String text) throws IOException {
    assertThat(rows(load(PARAMETERS, text)))
        .containsExactly("[0.5, 2.0] 1/1 1234.5", "[1.125, 3.0] 1/1 -7.0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"windows-1252", "UTF-16", "UTF-16LE"})
  void soIsItsEncoding(String encoding) throws IOException {
    Files.writeString(folder.resolve("old.csv"), "größe,value\n2,3\n", Charset.forName(encoding));
    assertThat(rows(load(PARAMETERS + "\n", null))).containsExactly("[2499.5, 2.0] 1/1 3.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "rate;value/1;2/1.234;3 | row 3, column rate: '1.234' could be 1234 or 1.234",
        "rate,value/\"1,234\",3 | row 2, column rate: '1,234' could be 1234 or 1.234",
        "rate,value//0,5,3 | row 3 has 3 cells, but the header has 2",
        "rate,value/1,2/Total,2 | row 3, column rate: 'Total' is not a number",
        "rate,value/1,\"2/3,4 | row 2: a quote is never closed",
        "rate,Value,VALUE/1,2,3 | row 1: columns 2 and 3 could both be value",
        "rate,loss/1,2 | has no column 'value'",
        "1,2/3,4 | names none of the parameters rate, größe",
        "rate,value | holds no evaluation"
      })
  void anUnclearTableIsRefusedWithItsRowAndTheCause(String text, String message) {
    assertThatThrownBy(() -> load(PARAMETERS, text.replace('/', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("warm start from old.csv: ")
        .hasMessageContaining(message);
  }

  @Test
  void optunasExportGivesItsFinishedTrials() throws IOException {
    WarmStart.Loaded loaded =
        load(
            """
            parameters:
              w: {size: 1, min: 0, max: 1}
              number: {min: 0, max: 10}
              rule: {choices: [fifo, None, true]}
              boost: {min: 0, max: 1, when: {rule: [fifo]}}
            outputs: [cost, late]
            """,
            """
            ,number,value,datetime_start,duration,params_boost,params_old,params_rule,params_w0,user_attrs_late,state
            0,0,4.5,2025-01-01 10:00:00.1,0 days 00:00:01,0.25,7,fifo,0.5,0.1,COMPLETE
            1,1,,2025-01-01 10:00:01.1,0 days 00:00:01,,7,True,0.75,,FAIL
            2,2,9.0,2025-01-01 10:00:02.1,0 days 00:00:01,,7,True,0.5,,PRUNED
            3,3,1.0,2025-01-01 10:00:03.1,0 days 00:00:01,,7,lifo,0.5,0.2,COMPLETE
            4,4,2.0,2025-01-01 10:00:04.1,0 days 00:00:01,,7,None,0.5,0.2,COMPLETE
            """);

    assertThat(rows(loaded))
        .containsExactly(
            "[0.5, 5.0, 0.0, 0.25] 1/1 4.5",
            "[0.75, 5.0, 2.0, NaN] 0/1 0.0",
            "[0.5, 5.0, 1.0, NaN] 1/1 2.0");
    assertThat(loaded.points().get(0).outputs().get(1).mean()).isEqualTo(0.1);
    assertThat(loaded.notes())
        .singleElement()
        .asString()
        .contains(
            "3 of 5 evaluations",
            "1 pruned or unfinished",
            "1 outside",
            "lacks: 'lifo'",
            "no effect: params_old.",
            "at the start: number.",
            "for the output cost");
  }

  @Test
  void aChoiceIsFoundInAnotherCaseOrComposition() throws IOException {
    assertThat(
            rows(
                load(
                    "parameters: {rule: {choices: [klein, größer]}}",
                    "params_rule,value,\nGro\u0308ßer,1,0\n")))
        .containsExactly("[1.0] 1/1 1.0");
  }

  @Test
  void aLargeTableIsThinnedButKeepsItsBestRow() throws IOException {
    StringBuilder text = new StringBuilder("rate,value\n");
    IntStream.range(0, 12_000)
        .forEach(i -> text.append(i / 4.0).append(',').append(Math.abs(i - 77)).append('\n'));

    WarmStart.Loaded loaded = load(PARAMETERS, text.toString());

    assertThat(rows(loaded))
        .hasSize(5000)
        .contains("[19.25, 5.0] 1/1 0.0", "[2999.75, 5.0] 1/1 11922.0");
    assertThat(loaded.notes().get(1)).contains("keeps 5000");
  }

  private WarmStart.Loaded load(String lines, String table) throws IOException {
    if (table != null) {
      Files.writeString(folder.resolve("old.csv"), table);
    }
    Path file =
        Files.writeString(
            folder.resolve("study.yaml"),
            lines + "\nsimulator: {name: sim}\nbudget: {evaluations: 100}\nwarmStart: [old.csv]");
    Study study = WarmStarts.load(StudyReader.read(file));
    assertThat(
            StudyReader.parse(StudyWriter.toJson(study).getBytes(StandardCharsets.UTF_8), "study"))
        .isEqualTo(study);
    return study.warmStart().numbers();
  }

  private static List<String> rows(WarmStart.Loaded loaded) {
    return loaded.points().stream()
        .map(
            point ->
                "%s %s/%s %s"
                    .formatted(
                        Arrays.toString(point.params()),
                        point.outputs().get(0).count(),
                        point.samples(),
                        point.outputs().get(0).mean()))
        .toList();
  }
}
