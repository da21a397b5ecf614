package dev.sluice.engine.warm;

import java.util.BitSet;
import java.util.regex.Pattern;

/**
 * Reads numbers with a decimal point or a decimal comma. 1,234 could have either, so it is read by
 * what the rest of its column shows, or else the rest of the file.
 */
final class CsvNumbers {
  private static final Pattern WITH_POINT = written("\\.", ",");
  private static final Pattern WITH_COMMA = written(",", "\\.");
  private static final Pattern SPACED_THOUSANDS =
      Pattern.compile("(?<=\\d)[ '\u2019\u202f\u2009](?=\\d{3}(?!\\d))");
  private static final Pattern NOT_FINITE =
      Pattern.compile(
          "(?i)[+-]?(nan|inf|infinity)|n/?a|null|none|fail(ed)?|#(n/a|num!|value!|div/0!)");

  private final BitSet columnsWithPoint = new BitSet();
  private final BitSet columnsWithComma = new BitSet();
  private final char delimiter;

  CsvNumbers(char delimiter) {
    this.delimiter = delimiter;
  }

  /** Whether a cell says that there is no number. */
  static boolean isMissing(String cell) {
    return cell.isEmpty() || NOT_FINITE.matcher(cell).matches();
  }

  /** Every cell is shown here before any is read. */
  void look(int column, String cell) {
    String text = plain(cell);
    boolean point = WITH_POINT.matcher(text).matches();
    if (point != WITH_COMMA.matcher(text).matches()) {
      (point ? columnsWithPoint : columnsWithComma).set(column);
    }
  }

  /**
   * @throws NumberFormatException with what is wrong, to follow the cell's text
   */
  double read(int column, String cell) {
    String text = plain(cell);
    boolean point = WITH_POINT.matcher(text).matches();
    boolean comma = WITH_COMMA.matcher(text).matches();
    if (!point && !comma) {
      throw new NumberFormatException("is not a number");
    }
    if (point && comma && (text.contains(".") || text.contains(","))) {
      point = hasDecimalPoint(column, text);
    }
    return Double.parseDouble(
        point ? text.replace(",", "") : text.replace(".", "").replace(',', '.'));
  }

  private boolean hasDecimalPoint(int column, String text) {
    if (columnsWithPoint.get(column) != columnsWithComma.get(column)) {
      return columnsWithPoint.get(column);
    }
    if (columnsWithPoint.isEmpty() != columnsWithComma.isEmpty()) {
      return columnsWithComma.isEmpty();
    }
    // Semicolons come from the spreadsheets that group thousands with a point.
    if (columnsWithComma.isEmpty() && text.contains(".") && delimiter != ';') {
      return true;
    }
    throw new NumberFormatException(
        "could be %s or %s. Write it as %1$s, or as %2$s0"
            .formatted(text.replaceAll("[.,]", ""), text.replace(',', '.')));
  }

  private static String plain(String cell) {
    return SPACED_THOUSANDS.matcher(cell.replace('\u2212', '-')).replaceAll("");
  }

  private static Pattern written(String decimal, String thousands) {
    return Pattern.compile(
        "[+-]?((\\d+(%1$s\\d*)?|%1$s\\d+)([eE][+-]?\\d+)?|[1-9]\\d{0,2}(%2$s\\d{3}){1,6}(%1$s\\d*)?)"
            .formatted(decimal, thousands));
  }
}
