package dev.sluice.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Reads each parameter after those that its {@code when} names, wherever they are written. */
final class ConditionReader {
  private final Field block;
  private final BiFunction<String, List<Parameter.Condition>, @Nullable Parameter> reader;
  private final Map<String, Optional<Parameter>> done = new HashMap<>();
  private final Set<String> underWay = new HashSet<>();

  /** The reader takes a parameter's name and conditions, and gives null for a faulty one. */
  ConditionReader(
      Field block, BiFunction<String, List<Parameter.Condition>, @Nullable Parameter> reader) {
    this.block = block;
    this.reader = reader;
  }

  Optional<Parameter> parameter(String name) {
    Optional<Parameter> parameter = done.get(name);
    if (parameter == null) {
      underWay.add(name);
      parameter = Optional.ofNullable(reader.apply(name, conditions(block.get(name).get("when"))));
      underWay.remove(name);
      done.put(name, parameter);
    }
    return parameter;
  }

  private List<Parameter.Condition> conditions(Field when) {
    if (when.given() && when.keys().isEmpty()) {
      when.expected("a parameter and some of its choices, such as {rule: [priority]}");
    }
    List<Parameter.Condition> conditions = new ArrayList<>();
    for (String name : when.keys()) {
      Field place = when.get(name);
      if (!block.keys().contains(name)) {
        place.fault("there is no such parameter" + Words.suggestion(name, block.keys()));
      } else if (underWay.contains(name)) {
        place.fault(
            "makes " + Words.quote(name) + " depend on itself; remove one of the conditions");
      } else if (underWay.size() > StudyLimits.NESTING) {
        place.fault("conditions are nested more than " + StudyLimits.NESTING + " deep");
      } else {
        parameter(name).ifPresent(parent -> add(place, parent, conditions));
      }
    }
    return List.copyOf(conditions);
  }

  private static void add(Field place, Parameter parent, List<Parameter.Condition> conditions) {
    List<Field> named = place.isList() ? place.items() : List.of(place);
    if (!(parent instanceof ChoiceParameter choice) || !parent.shape().isEmpty()) {
      place.fault("a condition is about a single choice; give that parameter choices, and no size");
    } else if (named.isEmpty()) {
      place.fault("the list is empty; name at least one choice");
    } else {
      List<Integer> indices =
          named.stream()
              .map(it -> ChoiceReader.index(it, choice.choices()))
              .filter(index -> index >= 0)
              .distinct()
              .sorted()
              .toList();
      conditions.add(new Parameter.Condition(parent.name(), indices));
    }
  }
}
