package dev.sluice.study;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Which of a study's parameters are present at a point, by their {@code when}. */
public final class Presence {
  /** In place of a choice's index: it is undecided, and meets every condition. */
  public static final double ANY_CHOICE = -1;

  private final Map<String, Integer> firstElements = new HashMap<>();
  private final List<Parameter> conditional;

  public Presence(List<Parameter> parameters) {
    int first = 0;
    for (Parameter parameter : parameters) {
      firstElements.put(parameter.name(), first);
      first += parameter.start().size();
    }
    conditional = parameters.stream().filter(each -> !each.when().isEmpty()).toList();
  }

  public boolean isAlways() {
    return conditional.isEmpty();
  }

  /** Sets the elements of absent parameters to NaN, and returns the same array. */
  public double[] blankAbsent(double[] values) {
    // An absence passes down a chain of conditions, in whatever order they were written.
    boolean changed = true;
    while (changed) {
      changed = false;
      for (Parameter parameter : conditional) {
        int first = firstOf(parameter.name());
        if (!Double.isNaN(values[first])
            && !parameter.when().stream().allMatch(it -> holds(it, values))) {
          Arrays.fill(values, first, first + parameter.start().size(), Double.NaN);
          changed = true;
        }
      }
    }
    return values;
  }

  private boolean holds(Parameter.Condition condition, double[] values) {
    double choice = values[firstOf(condition.parameter())];
    return choice == ANY_CHOICE
        || (!Double.isNaN(choice) && condition.choices().contains((int) choice));
  }

  private int firstOf(String name) {
    return Objects.requireNonNull(firstElements.get(name));
  }
}
