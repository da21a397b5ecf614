package dev.sluice.library;

import java.util.Arrays;
import java.util.List;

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

  /** One of these Strings, Integers, Longs, Doubles or Booleans, in no order. */
  public static Domain choices(List<?> choices) {
    return new Domain(Block.EMPTY.with("choices", choices));
  }

  /** Says that neighbours in the list of choices are alike. */
  public Domain ordered() {
    return new Domain(keys.with("ordered", true));
  }

  public Domain multipleOf(double unit) {
    return new Domain(keys.with("multipleOf", unit));
  }

  /** Leaves this parameter out unless another has one of these choices. */
  public Domain when(String parameter, List<?> choices) {
    return new Domain(keys.with("when", parameter, choices));
  }

  /** The choice at which the search begins. The default is the first. */
  public Domain startChoice(Object choice) {
    return new Domain(keys.with("start", choice));
  }

  /** Nested lists of these lengths. */
  public Domain size(List<Integer> lengths) {
    return new Domain(keys.with("size", lengths));
  }

  /** Where the search begins, for each element of a matrix. */
  public Domain start(double[][] start) {
    return new Domain(keys.with("start", List.of(start)));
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
