package dev.sluice.study;

import java.util.List;
import java.util.Map;

/** A value in a study's text. Scalars stay text until a field says what type it wants. */
sealed interface Node {
  /** From 1, or 0 if there is no text. */
  int line();

  /** A word or number; {@code plain} when it was written without quotes. */
  record Scalar(int line, String text, boolean plain) implements Node {
    boolean isNull() {
      return plain && (text.isEmpty() || text.equals("~") || text.equalsIgnoreCase("null"));
    }
  }

  record Sequence(int line, List<Node> items) implements Node {}

  record Mapping(int line, Map<String, Entry> entries) implements Node {}

  /** A mapping's value, with the line of its key. */
  record Entry(int line, Node value) {}
}
