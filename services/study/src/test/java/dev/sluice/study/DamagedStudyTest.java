package dev.sluice.study;

import static dev.sluice.study.StudyTexts.FULL;
import static dev.sluice.study.StudyTexts.parse;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.common.BadInputException;
import java.io.ByteArrayOutputStream;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class DamagedStudyTest {
  private static final List<String> ORIGINALS =
      List.of(
          FULL,
          StudyWriter.toJson(parse(FULL)),
          FULL.replace("command: [python3,", "pattern: '(.*)'\n  exec: [\"{rate}\","),
          FULL.replace(
              "command: [python3, inventory.py]", "builtin: a\n  options: {b: [1, {c: d}]}"));

  record Edit(int position, int removed, byte[] inserted) {}

  @Provide
  Arbitrary<List<Edit>> edits() {
    Arbitrary<byte[]> syntax =
        Arbitraries.of(
                "",
                "{",
                "}",
                "[",
                "]",
                ":",
                ": ",
                ",",
                "\n",
                "\t",
                "- ",
                "? ",
                "\"",
                "'",
                "#",
                "|",
                "&a ",
                "*a",
                "<<: ",
                "!",
                "!!int ",
                "%",
                "---\n",
                "\\",
                "\"\\U",
                "\"\\ud800\"",
                "~",
                "-",
                "0",
                "e300",
                "e-999",
                ".inf",
                "null",
                "\ufeff",
                "🚀")
            .map(text -> text.getBytes(UTF_8));
    Arbitrary<byte[]> noise = Arbitraries.bytes().array(byte[].class).ofMaxSize(3);
    return Combinators.combine(
            Arbitraries.randomValue(random -> random.nextInt(10_000)),
            Arbitraries.of(0, 0, 1, 2, 5, 30, 1000),
            Arbitraries.oneOf(syntax, syntax, noise))
        .as(Edit::new)
        .list()
        .ofMinSize(1)
        .ofMaxSize(3);
  }

  @Property(tries = 1000, seed = "1")
  void givesAClearErrorOrAStudyThatSurvivesWriting(@ForAll("edits") List<Edit> edits) {
    for (String original : ORIGINALS) {
      Study study;
      try {
        study = StudyReader.parse(apply(edits, original.getBytes(UTF_8)), "s.yaml");
      } catch (BadInputException e) {
        assertThat(e.getMessage().lines())
            .allMatch(line -> line.matches("s\\.yaml(:\\d+)?: \\P{Cc}{10,500}"))
            .noneMatch(line -> line.contains("Exception"));
        continue;
      }
      assertThat(parse(StudyWriter.toJson(study))).isEqualTo(study);
      for (NumberParameter each : study.parameters().stream().map(Parameter::numbers).toList()) {
        assertThat(each.start()).isNotEmpty().allMatch(x -> x >= each.min() && x <= each.max());
      }
    }
  }

  private static byte[] apply(List<Edit> edits, byte[] original) {
    byte[] text = original;
    for (Edit edit : edits) {
      int from = edit.position() % (text.length + 1);
      int to = Math.min(text.length, from + edit.removed());
      ByteArrayOutputStream edited = new ByteArrayOutputStream();
      edited.write(text, 0, from);
      edited.writeBytes(edit.inserted());
      edited.write(text, to, text.length - to);
      text = edited.toByteArray();
    }
    return text;
  }
}
