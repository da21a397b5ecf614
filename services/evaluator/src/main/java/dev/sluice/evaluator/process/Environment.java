package dev.sluice.evaluator.process;

import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The variables that a program gets on top of Sluice's own. Their values are never shown. */
public final class Environment {
  /** A shorter value, such as a thread count, cannot be told from the rest of a message. */
  private static final int SHORTEST_HIDDEN = 5;

  private final Map<String, String> variables;
  private final int worker;

  /** Each line of a value, with its variable's name. Output is handled line by line. */
  private final List<Map.Entry<String, String>> longestFirst;

  public Environment(Map<String, String> variables, int worker) {
    this.variables = variables;
    this.worker = worker;
    longestFirst =
        variables.entrySet().stream()
            .flatMap(each -> each.getValue().lines().map(line -> Map.entry(line, each.getKey())))
            .filter(each -> each.getKey().length() >= SHORTEST_HIDDEN)
            .sorted(Comparator.comparingInt(each -> -each.getKey().length()))
            .toList();
  }

  /** The text with each variable's name in place of its value. */
  public String hide(String text) {
    String hidden = text;
    for (Map.Entry<String, String> each : longestFirst) {
      hidden = hidden.replace(each.getKey(), "$" + each.getValue());
    }
    return hidden;
  }

  void applyTo(Map<String, String> inherited) {
    // The service's password would show in the last output of a program that prints its settings.
    inherited.remove("SLUICE_TOKEN");
    inherited.put("SLUICE_WORKER", Integer.toString(worker));
    inherited.putAll(variables);
  }
}
