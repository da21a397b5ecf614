package dev.sluice.evaluator;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Finds the value in an {@code exec} program's output, which it is given line by line. */
final class PrintedValue {
  private static final int WINDOW = 1 << 20;
  private static final int OVERLAP = 1 << 16;
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eEdD][+-]?\\d+)?");
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[+-]?(nan|inf|infinity)");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?[\\d.]*\\d,\\d.*");
  private static final Pattern NUMBER_BEFORE =
      Pattern.compile("(?:[+-]?[\\d.]*\\d\\.?(?:[eEdD][+-]?|,)?|(?<![\\w-])-\\.?)\\z");
  private static final Pattern NUMBER_AFTER = Pattern.compile("(?:[.,]?\\d+|\\.?[eEdD][+-]?\\d+)+");
  private static final Pattern DECORATION = Pattern.compile("\\e\\[[0-9;?]*[A-Za-z]|\\x{FEFF}");
  private static final int CONTEXT = 40;

  private final @Nullable Pattern pattern;
  private final String source;
  private final StringBuilder window = new StringBuilder();
  private @Nullable Token last;

  /** What was found, and the whole number of which it may be only a part. */
  private record Token(String text, String whole) {}

  /** A match from start to end, and its group within it. */
  private record Span(int start, int from, int to, int end) {}

  PrintedValue(@Nullable Pattern pattern, String source) {
    this.source = source;
    this.pattern = pattern;
  }

  static Pattern compile(String pattern) {
    try {
      return Pattern.compile(pattern, Pattern.MULTILINE);
    } catch (PatternSyntaxException e) {
      throw new Refusal("the pattern is not a regular expression: " + e.getMessage());
    }
  }

  synchronized void add(String printed) {
    String line = DECORATION.matcher(printed).replaceAll("");
    if (pattern != null) {
      window.append(line).append('\n');
      if (window.length() > WINDOW) {
        search(pattern);
        window.delete(0, window.indexOf("\n", window.length() - OVERLAP) + 1);
      }
    } else if (!line.isBlank()) {
      last = new Token(line.strip(), line.strip());
    }
  }

  /** The last line that is not blank, unless there is a pattern. */
  synchronized @Nullable String lastLine() {
    return pattern != null || last == null ? null : last.text();
  }

  /**
   * The value, which may be NaN or infinite.
   *
   * @throws NumberFormatException with a message for the user
   */
  synchronized double read() {
    if (pattern != null) {
      search(pattern);
    }
    if (last == null) {
      throw new NumberFormatException(
          pattern == null
              ? "the program printed nothing to " + source
              : "nothing that the program printed to "
                  + source
                  + " matches the pattern "
                  + pattern);
    }
    String text = last.text();
    if (!text.equals(last.whole())) {
      throw new NumberFormatException(
          "the pattern %s takes only '%s' of '%s'. A group such as (\\S+) takes it all, unless .* comes before it."
              .formatted(pattern, Excerpt.of(text), Excerpt.of(last.whole())));
    }
    if (NUMBER.matcher(text).matches()) {
      return Double.parseDouble(text.replace('d', 'e').replace('D', 'e'));
    }
    if (NOT_FINITE.matcher(text).matches()) {
      return Double.NaN;
    }
    throw new NumberFormatException(
        "the program printed '" + Excerpt.of(text) + "', which is not a number" + advice(text));
  }

  private String advice(String text) {
    if (DECIMAL_COMMA.matcher(text).matches()) {
      return ". It must use a decimal point and no grouping, as under LC_NUMERIC=C.";
    }
    return pattern == null
        ? ". The value must stand alone on the last line, unless a pattern picks it."
        : ".";
  }

  private void search(Pattern wanted) {
    Matcher matcher = wanted.matcher(window);
    int group = Math.min(1, matcher.groupCount());
    Span span = null;
    while (matcher.find()) {
      if (matcher.start(group) >= 0) {
        span = new Span(matcher.start(), matcher.start(group), matcher.end(group), matcher.end());
      }
    }
    if (span == null) {
      return;
    }
    String text = window.substring(span.from(), span.to());
    String before = numberBefore(span.from());
    String after = numberAfter(span.to(), text);
    // Where the pattern itself says what borders on the group, it is believed.
    if (span.start() < span.from()
        && (before.contains(",") || !matchesWithout(wanted, span, before.length(), 0))) {
      before = "";
    }
    if (span.to() < span.end()
        && (after.contains(",") || !matchesWithout(wanted, span, 0, after.length()))) {
      after = "";
    }
    last = new Token(text.strip(), (before + text + after).strip());
  }

  /** Whether the pattern finds the same once so many characters beside the group are gone. */
  private boolean matchesWithout(Pattern wanted, Span span, int before, int after) {
    if (before + after == 0) {
      return false;
    }
    StringBuilder rest =
        new StringBuilder(window)
            .delete(span.to(), span.to() + after)
            .delete(span.from() - before, span.from());
    Matcher again = wanted.matcher(rest);
    return again.find(Math.min(span.start(), span.from() - before))
        && again.start(1) == span.from() - before
        && again.end(1) == span.to() - before;
  }

  private String numberBefore(int start) {
    Matcher before = NUMBER_BEFORE.matcher(window.substring(Math.max(0, start - CONTEXT), start));
    boolean adjoins = start < window.length() && !Character.isWhitespace(window.charAt(start));
    return adjoins && before.find() && !before.group().matches(".*\\..*,") ? before.group() : "";
  }

  private String numberAfter(int end, String text) {
    Matcher after =
        NUMBER_AFTER.matcher(window).region(end, Math.min(window.length(), end + CONTEXT));
    boolean adjoins = text.equals(text.stripTrailing()) && after.lookingAt();
    // After a decimal point, a comma can only separate two numbers.
    return adjoins && !(text.contains(".") && after.group().startsWith(",")) ? after.group() : "";
  }
}
