package dev.sluice.study;

import dev.sluice.common.Json;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What a written choice stands for, and how one is found again. */
public final class Choices {
  /** JSON's numbers, and .5. A leading zero makes a code such as 010 text. */
  private static final Pattern NUMBER =
      Pattern.compile("-?((0|[1-9]\\d*)(\\.\\d+)?|\\.\\d+)([eE][-+]?\\d+)?");

  private Choices() {}

  /** A choice as a cell or a label shows it. */
  public static String text(Object choice) {
    // Unlike Double.toString, this gives the same digits on every JDK.
    return choice instanceof Double
        ? new String(Json.compact(choice), StandardCharsets.US_ASCII)
        : choice.toString();
  }

  /** The index of the choice that this text names, or -1. */
  public static int find(List<Object> choices, String text) {
    int index = indexOf(choices, text);
    return index >= 0 ? index : indexOf(choices, unquoted(text));
  }

  /** The index of the choice that looks the same or is the same number, or -1. */
  static int indexOf(List<Object> choices, Object value) {
    String text = text(value);
    return IntStream.range(0, choices.size())
        .filter(
            i ->
                (choices.get(i) instanceof Number one && value instanceof Number other)
                    ? one.doubleValue() == other.doubleValue()
                    : text(choices.get(i)).equals(text))
        .findFirst()
        .orElse(-1);
  }

  /** What a word without quotes stands for: a Boolean, a Long, a Double, or else itself. */
  static Object unquoted(String text) {
    if (text.matches("true|True|TRUE|false|False|FALSE")) {
      return Boolean.valueOf(text);
    }
    BigDecimal number = NUMBER.matcher(text).matches() ? Scalars.number(text) : null;
    if (number == null || Double.isInfinite(number.doubleValue())) {
      return text;
    }
    if (!text.matches("-?\\d+")) {
      return number.doubleValue();
    }
    boolean fits = number.abs().compareTo(BigDecimal.valueOf(StudyLimits.INTEGER)) <= 0;
    return fits ? (Object) number.longValue() : text;
  }
}
