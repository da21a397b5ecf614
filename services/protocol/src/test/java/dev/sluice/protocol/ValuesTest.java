package dev.sluice.protocol;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.common.MalformedMessageException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValuesTest {
  private static final List<String> WANTED = List.of("cost", "late");

  @Test
  void selectsInTheStudysOrderAndIgnoresTheRest() {
    Values.Selected selected =
        read("null, {'late': true, 'log': [{}], 'cost': 2}, {'cost': 3, 'late': 'nan'}, NaN")
            .select(WANTED);
    assertThat(selected.samples().cells()).containsExactly(NaN, NaN, 2, 1, 3, NaN, NaN, NaN);
    assertThat(selected.mismatch()).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "7.5 | 7.5 is one number",
        "{'cost': 1, 'lat': 2} | \"lat\":2.0} lacks the output \"late\"",
        "{'cost': '1', 'late': 2} | has no number for the output \"cost\""
      })
  void aMismatchShowsTheValueAndSparesTheOtherSeeds(String value, String shown) {
    Values.Selected selected = read(value + ", {'cost': 4, 'late': 5}").select(WANTED);
    assertThat(selected.mismatch()).contains(shown, "[\"cost\",\"late\"]");
    assertThat(selected.samples().cells()).endsWith(4, 5);
  }

  @Test
  void anObjectIsNoPlainNumber() {
    Values.Selected selected = read("{'cost': 1}, 2").select(List.of());
    assertThat(selected.samples().cells()).containsExactly(NaN, 2);
    assertThat(selected.mismatch()).contains("{\"cost\":1.0}", "'outputs'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "{\"a\": 1", "{\"a\": 1} {}", "{\"a\": 1} s"})
  void parsesNothingButOneObject(String text) {
    assertThatThrownBy(() -> Values.parseObject(text))
        .isInstanceOf(MalformedMessageException.class);
  }

  private static Values read(String values) {
    String line = ("{'id': 'a', 'values': [" + values + "]}").replace('\'', '"');
    return Wire.decodeReply(line.getBytes(StandardCharsets.UTF_8)).values();
  }
}
