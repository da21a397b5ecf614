package dev.sluice.study;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers and durations as people write them. Each method gives null for anything else. */
final class Scalars {
  private static final int LONGEST = 400;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+(_\\d+)*(\\.(\\d+(_\\d+)*)?)?|\\.\\d+)([eE][-+]?\\d{1,3})?");
  private static final Pattern SPAN = Pattern.compile("(\\d+(?:\\.\\d+)?) *([a-z]+) *");

  private Scalars() {}

  static @Nullable BigDecimal number(String text) {
    // Text pasted from a paper has the typographic minus sign.
    String digits = text.strip().replace('\u2212', '-');
    return digits.length() <= LONGEST && NUMBER.matcher(digits).matches()
        ? new BigDecimal(digits.replace("_", ""))
        : null;
  }

  /** Such as 500ms, 1.5h, 1h 30m, 10 minutes or PT10M. */
  static @Nullable Duration duration(String text) {
    String spans = text.strip().toLowerCase(Locale.ROOT);
    if (spans.isEmpty() || spans.length() > LONGEST) {
      return null;
    }
    if (spans.startsWith("p")) {
      try {
        return Duration.parse(spans);
      } catch (DateTimeParseException e) {
        return null;
      }
    }
    BigDecimal millis = BigDecimal.ZERO;
    Matcher span = SPAN.matcher(spans);
    for (int at = 0; at < spans.length(); at = span.end()) {
      if (!span.region(at, spans.length()).lookingAt() || millis(span.group(2)) == 0) {
        return null;
      }
      BigDecimal unit = BigDecimal.valueOf(millis(span.group(2)));
      millis = millis.add(new BigDecimal(span.group(1)).multiply(unit));
    }
    return Duration.ofNanos(
        millis.movePointRight(6).min(BigDecimal.valueOf(Long.MAX_VALUE)).longValue());
  }

  private static long millis(String unit) {
    return switch (unit) {
      case "ms", "millisecond", "milliseconds" -> 1;
      case "s", "sec", "secs", "second", "seconds" -> 1000;
      case "m", "min", "mins", "minute", "minutes" -> 60_000;
      case "h", "hr", "hrs", "hour", "hours" -> 3_600_000;
      case "d", "day", "days" -> 86_400_000;
      default -> 0;
    };
  }
}
