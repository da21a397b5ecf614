package dev.sluice.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Reads a parameter's {@code size}, and finds the elements of its {@code start}. */
final class ShapeReader {
  private final List<Integer> shape = new ArrayList<>();
  private final List<Field> starts = new ArrayList<>();
  private final boolean sized;
  private final String noun;

  /** The noun names an element in messages. Without a size, nested lists as start imply one. */
  ShapeReader(Field parameter, String noun) {
    this.noun = noun;
    Field size = parameter.get("size");
    Field start = parameter.get("start");
    sized = size.given() && readSize(size);
    if (!sized) {
      shape.clear();
      for (Field part = start;
          !part.items().isEmpty() && shape.size() < StudyLimits.DIMENSIONS;
          part = part.items().get(0)) {
        shape.add(part.items().size());
      }
    }
    if (start.isList()) {
      collect(start, 0);
    } else if (start.given()) {
      starts.add(start);
    }
  }

  List<Integer> shape() {
    return List.copyOf(shape);
  }

  /** The place of each element's start, or one for all of them, or none. */
  List<Field> starts() {
    return starts;
  }

  /** A single value stands for every element. */
  List<Double> filled(List<Double> values) {
    return values.size() == 1 ? Collections.nCopies(Shapes.size(shape), values.get(0)) : values;
  }

  private boolean readSize(Field size) {
    List<Field> lengths = size.isList() ? size.items() : List.of(size);
    if (lengths.isEmpty()
        || lengths.size() > StudyLimits.DIMENSIONS
        || !lengths.stream().allMatch(Field::given)) {
      size.fault("give a number, or a list of 1 to " + StudyLimits.DIMENSIONS + " such as [3, 11]");
      return false;
    }
    for (Field place : lengths) {
      Long length = place.whole(1, StudyLimits.ELEMENTS);
      if (length == null) {
        return false;
      }
      if (Shapes.size(shape) * length > StudyLimits.ELEMENTS) {
        size.fault("a study may have " + StudyLimits.ELEMENTS + " numbers at most");
        return false;
      }
      shape.add(length.intValue());
    }
    return true;
  }

  private void collect(Field part, int depth) {
    List<Field> items = part.items();
    if (depth == 0 && items.isEmpty()) {
      part.fault("the list is empty; give one " + noun + " for each element");
    } else if (depth == shape.size()) {
      if (part.given()) {
        starts.add(part);
      } else {
        part.expected("a " + noun);
      }
    } else if (depth < shape.size() - 1 && !items.stream().allMatch(Field::isList)) {
      part.fault(
          "give a list for each of the " + shape.size() + " dimensions, as in [[1, 2], [3, 4]]");
    } else {
      if (items.size() != shape.get(depth)) {
        String of = depth == shape.size() - 1 ? noun + "s" : "items";
        String due =
            sized
                ? "size is " + (shape.size() == 1 ? shape.get(0) : shape)
                : "the first list has " + shape.get(depth);
        part.fault("has " + items.size() + " " + of + ", but " + due + "; make them the same");
      }
      items.forEach(item -> collect(item, depth + 1));
    }
  }
}
