package dev.sluice.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a parameter that has {@code choices}. */
final class ChoiceReader {
  static final String EXAMPLE = "{choices: [fifo, priority]}";

  private static final List<String> NUMBERS_ONLY =
      List.of("min", "max", "step", "scale", "type", "multipleOf");
  private static final int MOST_SHOWN = 10;

  private ChoiceReader() {}

  static @Nullable ChoiceParameter read(String name, Field field, List<Parameter.Condition> when) {
    int earlierFaults = field.faults().count();
    for (String key : NUMBERS_ONLY) {
      if (field.get(key).given()) {
        field.get(key).fault("does not go with choices; remove it");
      }
    }
    boolean ordered = field.get("ordered").flag();
    ShapeReader shape = new ShapeReader(field, "choice");
    List<Object> choices = choices(field.get("choices"));
    if (field.faults().count() > earlierFaults) {
      return null;
    }
    List<Double> start =
        shape.starts().stream().map(place -> (double) index(place, choices)).toList();
    return start.contains(-1.0)
        ? null
        : new ChoiceParameter(
            name,
            shape.shape(),
            choices,
            ordered,
            shape.filled(start.isEmpty() ? List.of(0.0) : start),
            when);
  }

  /** The index of the choice that a place names, or -1 after a fault. */
  static int index(Field place, List<Object> choices) {
    int index = place.node() instanceof Node.Scalar ? Choices.find(choices, place.raw()) : -1;
    if (index < 0) {
      String first =
          choices.stream()
              .limit(MOST_SHOWN)
              .map(it -> Words.shorten(Choices.text(it)))
              .collect(Collectors.joining(", "));
      place.expected("one of the choices " + first + (choices.size() > MOST_SHOWN ? ", ..." : ""));
    }
    return index;
  }

  private static List<Object> choices(Field list) {
    List<Field> items = list.items();
    List<Object> choices = new ArrayList<>();
    if (!list.isList()) {
      list.expected("a list, as in " + EXAMPLE);
    } else if (items.isEmpty() || items.size() > StudyLimits.CHOICES) {
      list.fault("give 1 to " + StudyLimits.CHOICES + " choices");
    } else {
      items.forEach(item -> add(item, choices));
    }
    return choices;
  }

  private static void add(Field item, List<Object> choices) {
    if (!(item.node() instanceof Node.Scalar scalar) || scalar.isNull()) {
      item.fault("a choice is text, a number, true or false; if this is text, quote it");
      return;
    }
    String text = scalar.text();
    if (text.isEmpty()
        || text.length() > StudyLimits.CHOICE_LENGTH
        || !text.equals(Words.escape(text, "[\\p{Cc}\\p{Cs}]"))) {
      item.fault("a choice has 1 to " + StudyLimits.CHOICE_LENGTH + " printable characters");
      return;
    }
    Object choice = scalar.plain() ? Choices.unquoted(text) : text;
    if (Choices.indexOf(choices, choice) >= 0) {
      item.fault(
          Words.quote(text) + " is listed twice; keep one of them, or quote both if they are text");
    }
    choices.add(choice);
  }
}
