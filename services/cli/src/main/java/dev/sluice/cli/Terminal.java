package dev.sluice.cli;

/** What standard error is connected to, and what is safe to print there. */
final class Terminal {
  private Terminal() {}

  /**
   * The terminal's width, or 0 for a pipe or a file. Java cannot see either, so the launcher says.
   */
  static int columns() {
    return Integer.getInteger("sluice.columns", 0);
  }

  /** Text from a user or a simulator, without the control characters that a terminal would obey. */
  static String printable(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    text.codePoints()
        .forEach(
            c ->
                safe.appendCodePoint(
                    Character.isISOControl(c) && c != '\n' && c != '\t' ? '?' : c));
    return safe.toString();
  }
}
