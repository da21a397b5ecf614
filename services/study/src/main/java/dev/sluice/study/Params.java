package dev.sluice.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The parameters' values at one point, by name. */
public final class Params {
  private final List<Field> fields;
  private final double[] values;

  /**
   * One parameter's place in a point.
   *
   * @param shape empty for a single value
   * @param choices if there are any, the point holds indices into them
   */
  public record Field(String name, List<Integer> shape, boolean integer, List<Object> choices) {
    /** A number or a vector. A number has size 1. */
    public Field(String name, int size, boolean vector, boolean integer) {
      this(name, vector ? List.of(size) : List.of(), integer, List.of());
    }

    public int size() {
      return Shapes.size(shape);
    }

    /**
     * What the simulator gets for an element: a Double, a Long if it is an integer, or a choice.
     */
    public Object shown(double element) {
      if (!choices.isEmpty()) {
        return choices.get((int) element);
      }
      return integer ? (Object) (long) element : (Object) element;
    }

    /** The inverse of {@link #shown}. */
    double element(Object shown) {
      return choices.isEmpty() ? ((Number) shown).doubleValue() : Choices.indexOf(choices, shown);
    }
  }

  /** Takes over {@code values}: the fields' elements, one after the other, and NaN if absent. */
  public Params(List<Field> fields, double[] values) {
    this.fields = fields;
    this.values = values;
  }

  /** The inverse of {@link #toMap}. */
  public static Params ofMap(List<Field> fields, Map<String, Object> map) {
    DoubleStream.Builder values = DoubleStream.builder();
    for (Field field : fields) {
      Object value = map.get(field.name());
      if (value == null) {
        DoubleStream.generate(() -> Double.NaN).limit(field.size()).forEach(values);
      } else {
        Shapes.flattened(value).forEach(shown -> values.add(field.element(shown)));
      }
    }
    return new Params(fields, values.build().toArray());
  }

  /** False if there is no such parameter, or its {@code when} leaves it out here. */
  public boolean has(String name) {
    int offset = 0;
    for (Field field : fields) {
      if (field.name().equals(name)) {
        return isPresent(field, offset);
      }
      offset += field.size();
    }
    return false;
  }

  /** A scalar parameter's value. */
  public double get(String name) {
    double[] elements = vector(name);
    if (elements.length != 1) {
      throw new IllegalArgumentException("parameter '" + name + "' is a vector");
    }
    return elements[0];
  }

  /** A parameter's numbers in a row, whatever its shape. */
  public double[] vector(String name) {
    int offset = 0;
    for (Field field : fields) {
      if (field.name().equals(name) && isPresent(field, offset)) {
        double[] elements = Arrays.copyOfRange(values, offset, offset + field.size());
        resolveChoices(field, elements, 0);
        return elements;
      }
      offset += field.size();
    }
    throw missing(name);
  }

  /** One parameter as {@link #toMap} has it. */
  public Object value(String name) {
    Object value = toMap().get(name);
    if (value == null) {
      throw missing(name);
    }
    return value;
  }

  /** Every element of every parameter, in the study's order: a choice's index, or NaN if absent. */
  public double[] flat() {
    return values.clone();
  }

  /** As {@link #flat}, but with each choice's value, which must be a number. */
  public double[] numbers() {
    double[] numbers = flat();
    int offset = 0;
    for (Field field : fields) {
      if (isPresent(field, offset)) {
        resolveChoices(field, numbers, offset);
      }
      offset += field.size();
    }
    return numbers;
  }

  /** Each parameter that is present, in the study's order, with a list for each dimension. */
  public Map<String, Object> toMap() {
    Map<String, Object> map = new LinkedHashMap<>();
    int offset = 0;
    for (Field field : fields) {
      int size = field.size();
      if (isPresent(field, offset)) {
        List<Object> elements = new ArrayList<>(size);
        for (int i = 0; i < size; i++) {
          elements.add(field.shown(values[offset + i]));
        }
        map.put(field.name(), Shapes.nested(elements, field.shape()));
      }
      offset += size;
    }
    return map;
  }

  public List<Field> fields() {
    return fields;
  }

  /** A point is the same before and after it has travelled, though its fields may not be. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Params that && toMap().equals(that.toMap());
  }

  @Override
  public int hashCode() {
    return toMap().hashCode();
  }

  @Override
  public String toString() {
    return toMap().toString();
  }

  private boolean isPresent(Field field, int offset) {
    return field.size() == 0 || !Double.isNaN(values[offset]);
  }

  private static void resolveChoices(Field field, double[] elements, int offset) {
    for (int i = 0; !field.choices().isEmpty() && i < field.size(); i++) {
      Object choice = field.shown(elements[offset + i]);
      if (!(choice instanceof Number number)) {
        throw new IllegalArgumentException(
            "parameter '" + field.name() + "' is '" + choice + "', not a number");
      }
      elements[offset + i] = number.doubleValue();
    }
  }

  private IllegalArgumentException missing(String name) {
    return new IllegalArgumentException(
        "there is no parameter '" + name + "'; the parameters are " + toMap().keySet());
  }
}
