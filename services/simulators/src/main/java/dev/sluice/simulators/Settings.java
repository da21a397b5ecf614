package dev.sluice.simulators;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A built-in's options. It remembers which were read, so that the rest can be refused. */
final class Settings {
  private final String owner;
  private final Map<String, Object> given;
  private final Set<String> known = new LinkedHashSet<>();

  Settings(String owner, Map<String, Object> given) {
    this.owner = owner;
    this.given = given;
  }

  double number(String name, double fallback, double least, double most) {
    Object value = read(name, fallback);
    double number = toNumber(value);
    if (!(number >= least && number <= most)) {
      throw wrong(name, "a number from " + plain(least) + " to " + plain(most), value);
    }
    return number;
  }

  int whole(String name, int fallback, int least, int most) {
    Object value = read(name, fallback);
    double number = toNumber(value);
    if (!(number >= least && number <= most && number == Math.rint(number))) {
      throw wrong(name, "a whole number from " + least + " to " + most, value);
    }
    return (int) number;
  }

  /** One of some words; the first is the default. */
  String word(String name, List<String> words) {
    Object value = read(name, words.get(0));
    String word = value.toString().toLowerCase(Locale.ROOT);
    if (!words.contains(word)) {
      throw wrong(name, "one of " + String.join(", ", words), value);
    }
    return word;
  }

  /** A list of numbers, or one number for every coordinate; zeros by default. */
  double[] vector(String name, int size) {
    Object value = read(name, 0);
    List<?> items = value instanceof List<?> list ? list : Collections.nCopies(size, value);
    double[] vector = items.stream().mapToDouble(Settings::toNumber).toArray();
    if (vector.length != size || !Arrays.stream(vector).allMatch(Double::isFinite)) {
      throw wrong(name, "a number or a list of " + size + " numbers", value);
    }
    return vector;
  }

  void refuseUnread() {
    for (String name : given.keySet()) {
      if (!known.contains(name)) {
        throw new IllegalArgumentException(
            "%s has no option '%s'; its options are %s"
                .formatted(owner, name, String.join(", ", known)));
      }
    }
  }

  private Object read(String name, Object fallback) {
    known.add(name);
    return Objects.requireNonNullElse(given.get(name), fallback);
  }

  private IllegalArgumentException wrong(String name, String expected, Object value) {
    return new IllegalArgumentException(
        "%s's option '%s' must be %s, but is %s".formatted(owner, name, expected, value));
  }

  private static String plain(double number) {
    return Double.toString(number).replace(".0E", "e").replaceFirst("\\.0$", "");
  }

  private static double toNumber(@Nullable Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    try {
      return new BigDecimal(String.valueOf(value).strip().replace("_", "")).doubleValue();
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
