package dev.sluice.optimizer.option;

import java.util.List;
import java.util.stream.Stream;

/** A solver's name or setting is wrong. */
public final class InvalidOptionException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final List<String> path;
  private final List<String> alternatives;

  public InvalidOptionException(String problem) {
    this(problem, List.of(), List.of());
  }

  /** A wrong word, where one of {@code alternatives} was probably meant. */
  public InvalidOptionException(String problem, List<String> path, List<String> alternatives) {
    super(problem);
    this.path = List.copyOf(path);
    this.alternatives = List.copyOf(alternatives);
  }

  static InvalidOptionException unknown(String name, List<String> known) {
    String choices =
        known.isEmpty() ? "there are none" : "the options are " + String.join(", ", known);
    return new InvalidOptionException("unknown option; " + choices, List.of(name), known);
  }

  /** The same fault, seen from the map or list that holds the setting under {@code key}. */
  public InvalidOptionException under(String key) {
    return new InvalidOptionException(
        String.valueOf(getMessage()),
        Stream.concat(Stream.of(key), path.stream()).toList(),
        alternatives);
  }

  /** The keys that lead from the solver's block to the setting. */
  public List<String> path() {
    return path;
  }

  /** The valid words, if the fault is an unknown one. */
  public List<String> alternatives() {
    return alternatives;
  }
}
