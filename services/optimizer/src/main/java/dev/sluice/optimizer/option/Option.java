package dev.sluice.optimizer.option;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.DoublePredicate;
import java.util.function.Function;

/**
 * One setting of a solver.
 *
 * @param shownDefault the default as the catalogue prints it
 * @param parser turns a study file's value (a number, text, boolean, list or map) into the setting,
 *     or throws {@link InvalidOptionException}
 */
public record Option<T>(
    String name, String shownDefault, String description, Function<Object, T> parser) {

  /** A real number that passes a test, which {@code expected} puts into words: "above 0". */
  public static Option<Double> number(
      String name,
      String shownDefault,
      String description,
      String expected,
      DoublePredicate valid) {
    return new Option<>(
        name,
        shownDefault,
        description,
        value -> {
          double number = toNumber(value);
          if (!Double.isFinite(number) || !valid.test(number)) {
            throw new InvalidOptionException(
                "expected a number " + expected + ", but got " + value);
          }
          return number;
        });
  }

  public static Option<Double> positive(String name, String shownDefault, String description) {
    return number(name, shownDefault, description, "above 0", number -> number > 0);
  }

  public static Option<Integer> whole(
      String name, String shownDefault, String description, int least, int most) {
    return new Option<>(
        name,
        shownDefault,
        description,
        value -> {
          double number = toNumber(value);
          if (!(number >= least && number <= most && number == Math.rint(number))) {
            throw new InvalidOptionException(
                "expected a whole number from " + least + " to " + most + ", but got " + value);
          }
          return (int) number;
        });
  }

  public static Option<Boolean> flag(String name, String shownDefault, String description) {
    return new Option<>(
        name,
        shownDefault,
        description,
        value ->
            switch (value.toString().toLowerCase(Locale.ROOT)) {
              case "true", "yes", "on" -> true;
              case "false", "no", "off" -> false;
              default ->
                  throw new InvalidOptionException("expected true or false, but got " + value);
            });
  }

  /** One of an enum's constants, written in lower case with hyphens. */
  public static <E extends Enum<E>> Option<E> choice(
      String name, E shownDefault, String description) {
    List<E> constants = List.of(shownDefault.getDeclaringClass().getEnumConstants());
    List<String> words = constants.stream().map(Option::word).toList();
    return new Option<>(
        name,
        word(shownDefault),
        description,
        value -> {
          int index = words.indexOf(value.toString().toLowerCase(Locale.ROOT));
          if (index < 0) {
            throw new InvalidOptionException(
                "expected one of " + String.join(", ", words) + ", but got " + value);
          }
          return constants.get(index);
        });
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static double toNumber(Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    try {
      return new BigDecimal(value.toString().strip().replace("_", "")).doubleValue();
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
