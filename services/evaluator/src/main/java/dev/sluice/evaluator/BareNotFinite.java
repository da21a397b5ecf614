package dev.sluice.evaluator;

import dev.sluice.common.MalformedMessageException;
import java.util.function.Function;
import java.util.regex.Pattern;

/** C's printf writes nan and inf, which are not JSON. */
final class BareNotFinite {
  private static final Pattern WORD =
      Pattern.compile("(?i)(?<=[\\[,:\\s])[+-]?(nan|inf|infinity)(?=\\s*[],}])");

  private BareNotFinite() {}

  /** Parses the text as it is, or else with null for each such word. */
  static <T> T tolerated(String text, Function<String, T> parser) {
    try {
      return parser.apply(text);
    } catch (MalformedMessageException e) {
      String repaired = WORD.matcher(text).replaceAll("null");
      if (repaired.equals(text)) {
        throw e;
      }
      return parser.apply(repaired);
    }
  }
}
