package dev.sluice.evaluator.process;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;

/** The last lines that a program printed, made safe to show in a terminal. */
final class OutputTail {
  private static final int LINES = 20;
  private static final int LINE_LENGTH = 300;
  private static final Pattern CONTROLS =
      Pattern.compile("\\e\\[[0-9;?]*[A-Za-z]|[\\p{Cc}&&[^\t]]");

  private final Deque<String> lines = new ArrayDeque<>();

  synchronized void add(String line) {
    if (lines.size() == LINES) {
      lines.remove();
    }
    lines.add(
        line.length() <= LINE_LENGTH ? line : "..." + line.substring(line.length() - LINE_LENGTH));
  }

  static String plain(String line) {
    return CONTROLS.matcher(line).replaceAll("");
  }

  @Override
  public synchronized String toString() {
    StringBuilder text = new StringBuilder(lines.isEmpty() ? "" : "\n  Last output:");
    lines.forEach(line -> text.append("\n    ").append(plain(line)));
    return text.toString();
  }
}
