package dev.sluice.study;

import java.util.ArrayList;
import java.util.List;

/** Between a parameter's elements in a row, and the nested lists that people and programs see. */
public final class Shapes {
  private Shapes() {}

  public static int size(List<Integer> shape) {
    int size = 1;
    for (int length : shape) {
      size *= length;
    }
    return size;
  }

  /** The one element if the shape is empty, or else a list for each dimension. */
  public static Object nested(List<?> elements, List<Integer> shape) {
    if (shape.isEmpty()) {
      return elements.get(0);
    }
    List<Integer> inner = shape.subList(1, shape.size());
    int stride = size(inner);
    List<Object> parts = new ArrayList<>(shape.get(0));
    for (int i = 0; i < shape.get(0); i++) {
      parts.add(nested(elements.subList(i * stride, (i + 1) * stride), inner));
    }
    return parts;
  }

  public static List<Object> flattened(Object value) {
    return value instanceof List<?> parts
        ? parts.stream().flatMap(part -> flattened(part).stream()).toList()
        : List.of(value);
  }

  /** Such as {@code rate} or {@code weights[2][10]}. */
  public static String label(Parameter parameter, int element) {
    StringBuilder label = new StringBuilder(parameter.name());
    int stride = size(parameter.shape());
    for (int length : parameter.shape()) {
      stride /= length;
      label.append('[').append(element / stride % length).append(']');
    }
    return label.toString();
  }
}
