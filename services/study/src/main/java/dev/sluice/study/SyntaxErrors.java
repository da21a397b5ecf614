package dev.sluice.study;

import dev.sluice.common.BadInputException;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;

/** Turns the YAML parser's complaints into a line and a likely fix. */
final class SyntaxErrors {
  private SyntaxErrors() {}

  static BadInputException explain(RuntimeException error, String text, StudyFaults faults) {
    if (error instanceof ReaderException unreadable) {
      int at = Math.max(0, text.indexOf(unreadable.getCodePoint()));
      return faults.fatal(
          1 + (int) text.substring(0, at).chars().filter(each -> each == '\n').count(),
          Words.quote(Character.toString(unreadable.getCodePoint()))
              + " is not a text character; a study is a YAML or JSON file in UTF-8");
    }
    if (!(error instanceof MarkedYamlEngineException marked)) {
      return faults.fatal(
          0, "not valid YAML or JSON: " + Words.shorten(String.valueOf(error.getMessage())));
    }
    int index = marked.getProblemMark().map(Mark::getLine).orElse(0);
    int opened = marked.getContextMark().map(Mark::getLine).orElse(index);
    String line = text.lines().skip(index).findFirst().orElse("");
    String problem = Words.escape(marked.getProblem(), "\\p{C}");
    return faults.fatal(
        index + 1,
        "not valid YAML or JSON: "
            + problem.substring(0, Math.min(problem.length(), 120))
            + "; "
            + fix(text, line, String.valueOf(marked.getContext()), problem, opened + 1));
  }

  private static String fix(String text, String line, String context, String problem, int opened) {
    if (line.startsWith("```")) {
      return "remove the lines of backticks";
    }
    if (text.lines().anyMatch(each -> each.stripLeading().startsWith("//"))) {
      return "a comment starts with #, not //";
    }
    if (text.contains(":\u00a0")) {
      return "replace the no-break space after a colon with a plain space";
    }
    if (problem.contains("TAB") || line.startsWith("\t")) {
      return "use spaces instead of tabs";
    }
    if (problem.contains("escape")) {
      return "put text with backslashes in single quotes, or double the backslashes";
    }
    if (context.contains("quoted scalar")) {
      return "close the quote that opens on line " + opened;
    }
    if (context.contains("flow")) {
      return "check the commas in, and the end of, the bracket that opens on line "
          + opened
          + ", and quote text that holds brackets";
    }
    if (context.contains("simple key")) {
      return "line " + opened + " needs a colon and a space after its key";
    }
    return "check the indentation, put a space after each key's colon, and quote text with"
        + " special characters";
  }
}
