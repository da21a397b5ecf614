package dev.sluice.evaluator;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.regex.Pattern;

/** Shortens the simulator's text for a message, and keeps it from steering a terminal. */
final class Excerpt {
  private static final int LENGTH = 400;
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\t\n]]");

  private Excerpt() {}

  static String of(String text) {
    return of(text, LENGTH);
  }

  /** Keeps both ends, since a traceback has its point last. */
  static String of(String text, int length) {
    return plain(shortened(text, length));
  }

  /** Spells out each control character but the tab and the line break. */
  static String plain(String text) {
    return CONTROL
        .matcher(text.replace("\r\n", "\n"))
        .replaceAll(found -> "\\\\x%02x".formatted((int) found.group().charAt(0)));
  }

  private static String shortened(String text, int length) {
    return text.length() <= length
        ? text
        : text.substring(0, length / 2) + " ... " + text.substring(text.length() - length / 2);
  }

  static String of(Duration duration) {
    return BigDecimal.valueOf(duration.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
  }
}
