package dev.sluice.study;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A place in the study, whether or not the text has a value there. Reading a wrong value records a
 * fault and gives null, as an absent one does, so that reading can go on.
 */
record Field(List<String> path, int line, @Nullable Node node, StudyFaults faults) {

  static Field root(Node node, StudyFaults faults) {
    return new Field(List.of(), node.line(), node, faults);
  }

  static List<String> append(List<String> path, String key) {
    List<String> longer = new ArrayList<>(path);
    longer.add(key);
    return longer;
  }

  boolean given() {
    return node != null && !(node instanceof Node.Scalar scalar && scalar.isNull());
  }

  boolean isBlock() {
    return node instanceof Node.Mapping;
  }

  boolean isList() {
    return node instanceof Node.Sequence;
  }

  /** The text of a scalar, or else an empty string. */
  String raw() {
    return node instanceof Node.Scalar scalar ? scalar.text() : "";
  }

  Set<String> keys() {
    return node instanceof Node.Mapping mapping ? mapping.entries().keySet() : Set.of();
  }

  Field get(String key) {
    Node.Entry entry = node instanceof Node.Mapping mapping ? mapping.entries().get(key) : null;
    return entry == null
        ? new Field(append(path, key), line, null, faults)
        : new Field(append(path, key), entry.line(), entry.value(), faults);
  }

  List<Field> items() {
    List<Field> fields = new ArrayList<>();
    if (node instanceof Node.Sequence sequence) {
      for (Node item : sequence.items()) {
        String index = Integer.toString(fields.size());
        fields.add(new Field(append(path, index), item.line(), item, faults));
      }
    }
    return fields;
  }

  void fault(String message) {
    faults.add(line, path, message);
  }

  /** Records that the value is missing, or is not {@code what} it should be. */
  void expected(String what) {
    String found = isBlock() ? "a block of keys" : isList() ? "a list" : Words.quote(raw());
    fault(given() ? "expected " + what + ", but found " + found : "missing; give " + what);
  }

  /** Refuses every other key; {@code refusals} explains those that people expect to exist. */
  void allowOnly(List<String> valid, Function<String, @Nullable String> refusals) {
    for (String key : keys()) {
      if (!valid.contains(key)) {
        String refusal = refusals.apply(key);
        get(key).fault(refusal != null ? refusal : unknown(key, valid));
      }
    }
  }

  private static String unknown(String key, List<String> valid) {
    if (key.matches("\\d[-\\d.eE]*")) {
      return "a comma split a number; write decimals with a point and thousands as 10_000";
    }
    if (key.matches("(?s)\\w+ ?[:=].*")) {
      return "unknown key; write a colon and a space between a key and its value";
    }
    String suggestion = Words.suggestion(key, valid);
    return "unknown key"
        + (suggestion.isEmpty() ? "; the keys here are " + String.join(", ", valid) : suggestion);
  }

  @Nullable String text(String what) {
    return convert(what, text -> text);
  }

  @Nullable Double number() {
    return convert(
        raw().contains(",")
            ? "a number with a decimal point and no commas"
            : "a number such as 2.5 or 1e-5, within ±1e300",
        text -> {
          BigDecimal number = Scalars.number(text);
          return number != null && Math.abs(number.doubleValue()) <= StudyLimits.MAGNITUDE
              ? number.doubleValue()
              : null;
        });
  }

  @Nullable Long whole(long least, long most) {
    return convert(
        "a whole number from " + least + " to " + most,
        text -> {
          BigDecimal number = Scalars.number(text);
          // In much of the world 10.000 is ten thousand.
          boolean ambiguous = text.strip().matches("-?[1-9]\\d{0,2}\\.000");
          return number != null
                  && !ambiguous
                  && number.stripTrailingZeros().scale() <= 0
                  && number.compareTo(BigDecimal.valueOf(least)) >= 0
                  && number.compareTo(BigDecimal.valueOf(most)) <= 0
              ? number.longValue()
              : null;
        });
  }

  @Nullable Duration duration() {
    return convert(
        "a duration with its unit, such as 500ms, 60s, 10m or 1h30m, from 1ms to 3650d",
        text -> {
          Duration time = Scalars.duration(text);
          return time != null
                  && time.compareTo(StudyLimits.SHORTEST) >= 0
                  && time.compareTo(StudyLimits.LONGEST) <= 0
              ? time
              : null;
        });
  }

  /** False unless it is given as true. */
  boolean flag() {
    return choice("true or false", List.of("true", "yes", "on"), List.of("false", "no", "off"));
  }

  /** Whether it is one of {@code yes} in any case, and not absent or one of {@code no}. */
  boolean choice(String what, List<String> yes, List<String> no) {
    String word = raw().strip().toLowerCase(Locale.ROOT);
    if (given() && !yes.contains(word) && !no.contains(word)) {
      expected(what);
    }
    return yes.contains(word);
  }

  private <T> @Nullable T convert(String what, Function<String, @Nullable T> parser) {
    if (!given()) {
      return null;
    }
    T value = node instanceof Node.Scalar ? parser.apply(raw()) : null;
    if (value == null) {
      expected(what);
    }
    return value;
  }
}
