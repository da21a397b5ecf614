package dev.sluice.evaluator;

import java.math.BigDecimal;
import java.time.Duration;

/** Shortens the simulator's text for a message. */
final class Excerpt {
  private static final int LENGTH = 400;

  private Excerpt() {}

  static String of(String text) {
    return of(text, LENGTH);
  }

  /** Keeps both ends, since a traceback has its point last. */
  static String of(String text, int length) {
    return text.length() <= length
        ? text
        : text.substring(0, length / 2) + " ... " + text.substring(text.length() - length / 2);
  }

  static String of(Duration duration) {
    return BigDecimal.valueOf(duration.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
  }
}
