package dev.sluice.library;

import dev.sluice.study.Choices;
import dev.sluice.study.Params;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The parameters' values. Asking for a name that the study lacks is an illegal argument. */
public final class Point {
  private final Params params;

  Point(Params params) {
    this.params = params;
  }

  public double get(String name) {
    return params.get(name);
  }

  /** Refuses a value that is not an int, rather than round it. */
  public int getInt(String name) {
    double value = get(name);
    if (value != (int) value) {
      throw new IllegalArgumentException("parameter '" + name + "' is " + value + ", not an int");
    }
    return (int) value;
  }

  /** A single choice as text, whatever its type. */
  public String choice(String name) {
    Object value = params.value(name);
    if (value instanceof List<?>) {
      throw new IllegalArgumentException("parameter '" + name + "' is a vector");
    }
    return Choices.text(value);
  }

  /** False for a parameter that its {@link Domain#when} leaves out at this point. */
  public boolean has(String name) {
    return params.has(name);
  }

  /** A copy of a vector's elements. With several dimensions, the last index runs fastest. */
  public double[] vector(String name) {
    return params.vector(name);
  }

  /**
   * Each parameter that is present: a Double, a Long if it is an integer, a String or Boolean if it
   * is such a choice, or nested lists of them.
   */
  public Map<String, Object> toMap() {
    return params.toMap();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Point that && params.equals(that.params);
  }

  @Override
  public int hashCode() {
    return params.hashCode();
  }

  @Override
  public String toString() {
    return params.toString();
  }
}
