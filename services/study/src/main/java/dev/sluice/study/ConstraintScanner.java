package dev.sluice.study;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A position in a constraint's text, always past any white space. */
final class ConstraintScanner {
  /** What is wrong with a constraint, and where. */
  static final class Malformed extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Malformed(String message) {
      super(message);
    }
  }

  private final String text;
  private int position;

  ConstraintScanner(String text) {
    this.text = text;
    moveTo(0);
  }

  int position() {
    return position;
  }

  boolean atEnd() {
    return position == text.length();
  }

  String from(int place) {
    return text.substring(place);
  }

  boolean sees(Pattern token) {
    return matcher(token).lookingAt();
  }

  /** Moves past the next character if it is one of these. */
  boolean takeOneOf(String characters) {
    boolean found = !atEnd() && characters.indexOf(text.charAt(position)) >= 0;
    if (found) {
      moveTo(position + 1);
    }
    return found;
  }

  /** Moves past the token and returns it, or gives null if something else comes next. */
  @Nullable String take(Pattern token) {
    Matcher matcher = matcher(token);
    if (!matcher.lookingAt()) {
      return null;
    }
    moveTo(matcher.end());
    return matcher.group();
  }

  Malformed fault(String message) {
    return fault(position, message);
  }

  Malformed fault(int place, String message) {
    String where =
        place == text.length()
            ? "at the end"
            : "at character " + (text.codePointCount(0, place) + 1);
    return new Malformed(where + " of " + Words.quote(text) + ": " + message);
  }

  private Matcher matcher(Pattern token) {
    return token.matcher(text).region(position, text.length());
  }

  private void moveTo(int place) {
    position = place;
    while (!atEnd()
        && (Character.isWhitespace(text.charAt(position))
            || Character.isSpaceChar(text.charAt(position)))) {
      position++;
    }
  }
}
