package dev.sluice.library;

import dev.sluice.study.Params;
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

  /** A copy of a vector's elements. */
  public double[] vector(String name) {
    return params.vector(name);
  }

  /**
   * Each parameter as a Double, a Long if it is an integer, or a list of them. A later kind of
   * parameter may bring another type.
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
