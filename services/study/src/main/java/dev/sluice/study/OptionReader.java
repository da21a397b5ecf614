package dev.sluice.study;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads the options of a solver or built-in, whose meaning only their owner knows. */
final class OptionReader {
  private OptionReader() {}

  /** Long, Double, Boolean and String values, and lists and maps of them, in the file's order. */
  static Map<String, Object> read(Field block) {
    Map<String, Object> options = new LinkedHashMap<>();
    for (String key : block.keys()) {
      if (block.get(key).given()) {
        options.put(key, value(block.get(key)));
      }
    }
    return options;
  }

  private static Object value(Field field) {
    // Aliases can nest deeper than the text does.
    if (field.path().size() > StudyLimits.NESTING) {
      field.fault("nesting is deeper than the limit of " + StudyLimits.NESTING);
      return "";
    }
    if (field.isBlock()) {
      return read(field);
    }
    if (field.isList()) {
      return field.items().stream().map(OptionReader::value).toList();
    }
    String text = field.raw();
    if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      return Boolean.valueOf(text);
    }
    BigDecimal number = Scalars.number(text);
    if (number == null || Double.isInfinite(number.doubleValue())) {
      return text;
    }
    // 1, 1.0 and "1" are the same option, so they must give the same study.
    double real = number.doubleValue();
    return real == Math.rint(real) && Math.abs(real) <= StudyLimits.INTEGER
        ? (Object) (long) real
        : (Object) real;
  }
}
