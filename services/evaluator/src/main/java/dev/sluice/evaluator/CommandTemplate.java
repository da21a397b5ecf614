package dev.sluice.evaluator;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An {@code exec} command line with its placeholders. */
record CommandTemplate(List<String> arguments) {
  private static final Pattern OPTION = Pattern.compile("--?\\p{L}[^={}\\s]*");
  private static final Pattern ASSIGNMENT = Pattern.compile("[^={}\\s]+=(.*)");

  /**
   * The command line of one evaluation. The program's own name is never filled in. An absent
   * parameter takes its option with it, as in {@code --x {x}} or {@code x={x}}, and is empty text
   * anywhere else.
   *
   * @throws Refusal if a placeholder does not fit the parameters
   */
  List<String> fill(Placeholders placeholders) {
    List<String> filled = new ArrayList<>(arguments.subList(0, 1));
    for (int i = 1; i < arguments.size(); i++) {
      String argument = arguments.get(i);
      Matcher assignment = ASSIGNMENT.matcher(argument);
      if (i > 1
          && placeholders.isAbsent(argument)
          && OPTION.matcher(arguments.get(i - 1)).matches()) {
        filled.remove(filled.size() - 1);
      } else if (!assignment.matches() || !placeholders.isAbsent(assignment.group(1))) {
        filled.addAll(placeholders.fillArgument(argument));
      }
    }
    return filled;
  }
}
