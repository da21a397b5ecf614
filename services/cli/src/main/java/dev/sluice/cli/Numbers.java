package dev.sluice.cli;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as people read them, the same in every locale. */
final class Numbers {
  private static final int MOST_DIGITS = 17;

  private Numbers() {}

  static String count(long count) {
    StringBuilder digits = new StringBuilder(Long.toString(count));
    for (int at = digits.length() - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "unknown";
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e12);
    return plain ? rounded.toPlainString() : rounded.toString().replace("E", "e");
  }

  /** With enough digits to show a difference of the size of {@code margin}. */
  static String resolving(double value, double margin) {
    if (!(margin > 0) || value == 0) {
      return rounded(value, 6);
    }
    double digits = 2 + Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(margin));
    return rounded(value, (int) Math.max(2, Math.min(MOST_DIGITS, digits)));
  }

  static String duration(double seconds) {
    long whole = Math.round(seconds);
    if (whole < 100) {
      return whole + " s";
    }
    return whole < 6000
        ? Math.round(seconds / 60) + " min"
        : whole < 200_000
            ? rounded(seconds / 3600, 2) + " h"
            : rounded(seconds / 86_400, 2) + " days";
  }
}
