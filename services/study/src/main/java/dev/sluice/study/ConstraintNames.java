package dev.sluice.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the names in a constraint stand for. Variables number the elements, then the outputs. */
final class ConstraintNames {
  /**
   * A name's variables.
   *
   * @param shape empty for a single number
   * @param refusal why the name cannot stand in a constraint, or null if it can
   */
  record Symbol(int first, List<Integer> shape, boolean output, @Nullable String refusal) {}

  private final Map<String, Symbol> symbols = new LinkedHashMap<>();
  private final List<Output> outputs;
  private final int elements;

  ConstraintNames(List<Parameter> parameters, List<Output> outputs) {
    this.outputs = outputs;
    int next = 0;
    for (Parameter parameter : parameters) {
      symbols.put(parameter.name(), new Symbol(next, parameter.shape(), false, refusal(parameter)));
      next += parameter.start().size();
    }
    elements = next;
    for (Output output : outputs) {
      symbols.putIfAbsent(output.name(), new Symbol(next++, List.of(), true, null));
    }
  }

  private static @Nullable String refusal(Parameter parameter) {
    if (parameter instanceof ChoiceParameter) {
      return "is a choice; make it a range of numbers, with multipleOf if need be";
    }
    return parameter.when().isEmpty()
        ? null
        : "is sometimes absent; remove its when, or this constraint";
  }

  @Nullable Symbol find(String name) {
    return symbols.get(name);
  }

  Set<String> all() {
    return symbols.keySet();
  }

  /** The output that a variable stands for, or null if it is a parameter's element. */
  @Nullable String output(int variable) {
    return variable < elements ? null : outputs.get(variable - elements).name();
  }
}
