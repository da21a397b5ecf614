package dev.sluice.bench.plot;

import java.util.List;
import java.util.Locale;

/** Markup for the few shapes that a figure needs. */
final class Svg {
  /** Okabe and Ito's palette, which colour-blind readers can tell apart. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

  private static final List<String> DASHES = List.of("none", "6 3", "2 2");

  private final StringBuilder markup = new StringBuilder();

  static String colour(int series) {
    return COLOURS.get(series % COLOURS.size());
  }

  static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  static String point(double x, double y) {
    return String.format(Locale.ROOT, "%.1f,%.1f", x, y);
  }

  void raw(String element) {
    markup.append(element).append('\n');
  }

  /** Takes markup, so plain text must be escaped. */
  void text(double x, double y, String attributes, String content) {
    raw("<text transform='translate(%s)' %s>%s</text>".formatted(point(x, y), attributes, content));
  }

  void gridLine(double x1, double y1, double x2, double y2) {
    raw("<path d='M%s %s' stroke='#e3e3e3'/>".formatted(point(x1, y1), point(x2, y2)));
  }

  void curve(int series, String points) {
    raw(
        "<polyline points='%s' fill='none' stroke='%s' stroke-width='1.8' stroke-dasharray='%s'/>"
            .formatted(
                points, colour(series), DASHES.get(series / COLOURS.size() % DASHES.size())));
  }

  @Override
  public String toString() {
    return markup.toString();
  }
}
