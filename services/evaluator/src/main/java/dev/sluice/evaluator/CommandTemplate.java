package dev.sluice.evaluator;

import java.util.ArrayList;
import java.util.List;

/** An {@code exec} command line with its placeholders. */
record CommandTemplate(List<String> arguments) {
  /**
   * The command line of one evaluation. The program's own name is never filled in.
   *
   * @throws Refusal if a placeholder does not fit the parameters
   */
  List<String> fill(Placeholders placeholders) {
    List<String> filled = new ArrayList<>(arguments.subList(0, 1));
    arguments.stream().skip(1).map(placeholders::fillArgument).forEach(filled::addAll);
    return filled;
  }
}
