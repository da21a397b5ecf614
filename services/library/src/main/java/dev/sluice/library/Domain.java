package dev.sluice.library;

import java.util.Arrays;

/**
 * The values that one parameter may take: an entry of a study file's {@code parameters}, with the
 * same defaults. It is immutable, and is checked when the optimization starts.
 */
public final class Domain {
  private final Block keys;

  private Domain(Block keys) {
    this.keys = keys;
  }

  /** Bounds are inclusive. With an infinite one, give {@link #start} too. */
  public static Domain real(double min, double max) {
    return new Domain(Block.EMPTY.with("min", min).with("max", max));
  }

  public static Domain integer(long min, long max) {
    return new Domain(Block.EMPTY.with("type", "integer").with("min", min).with("max", max));
  }

  /** Any real number, searched from {@code start} with a first radius of {@code step}. */
  public static Domain around(double start, double step) {
    return new Domain(Block.EMPTY).start(start).step(step);
  }

  public Domain logScale() {
    return new Domain(keys.with("scale", "log"));
  }

  /** A vector of this many elements. */
  public Domain size(int size) {
    return new Domain(keys.with("size", size));
  }

  /** Where the search begins, for every element. */
  public Domain start(double start) {
    return new Domain(keys.with("start", start));
  }

  /** Where the search begins, for each element of a vector. */
  public Domain start(double[] start) {
    return new Domain(keys.with("start", Arrays.stream(start).boxed().toList()));
  }

  /** The first search radius; on a log scale, a factor above 1. */
  public Domain step(double step) {
    return new Domain(keys.with("step", step));
  }

  Block keys() {
    return keys;
  }
}
