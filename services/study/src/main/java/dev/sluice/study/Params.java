package dev.sluice.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The parameters' values at one point, by name. */
public final class Params {
  private final List<Field> fields;
  private final double[] values;

  /** One parameter's place in a point. A scalar has size 1. */
  public record Field(String name, int size, boolean vector, boolean integer) {}

  /** Takes over {@code values}: the fields' elements, one after the other. */
  public Params(List<Field> fields, double[] values) {
    this.fields = fields;
    this.values = values;
  }

  /** A scalar parameter's value. */
  public double get(String name) {
    double[] elements = vector(name);
    if (elements.length != 1) {
      throw new IllegalArgumentException("parameter '" + name + "' is a vector");
    }
    return elements[0];
  }

  public double[] vector(String name) {
    int offset = 0;
    for (Field field : fields) {
      if (field.name().equals(name)) {
        return Arrays.copyOfRange(values, offset, offset + field.size());
      }
      offset += field.size();
    }
    throw new IllegalArgumentException(
        "there is no parameter '"
            + name
            + "'; the parameters are "
            + fields.stream().map(Field::name).toList());
  }

  /** Every element of every parameter, in the study's order. */
  public double[] flat() {
    return values.clone();
  }

  /**
   * Each parameter as a Double, a Long if it is an integer, or a list of them, in the study's
   * order.
   */
  public Map<String, Object> toMap() {
    Map<String, Object> map = new LinkedHashMap<>();
    int offset = 0;
    for (Field field : fields) {
      List<Object> elements = new ArrayList<>(field.size());
      for (int i = 0; i < field.size(); i++) {
        double value = values[offset++];
        elements.add(field.integer() ? (Object) (long) value : (Object) value);
      }
      map.put(field.name(), field.vector() ? elements : elements.get(0));
    }
    return map;
  }

  public List<Field> fields() {
    return fields;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Params that
        && fields.equals(that.fields)
        && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return toMap().toString();
  }
}
