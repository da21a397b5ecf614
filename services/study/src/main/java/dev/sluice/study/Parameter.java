package dev.sluice.study;

import java.util.List;

/**
 * One entry of a study's {@code parameters}. A point holds a number for each of its elements: a
 * choice as its index, and NaN where the parameter is absent.
 */
public sealed interface Parameter permits NumberParameter, ChoiceParameter {
  String name();

  /** The size of each dimension; empty for a single value. The last index runs fastest. */
  List<Integer> shape();

  /** One number for each element, whether or not the parameter is present at the start. */
  List<Double> start();

  /** The parameter is present where all of these hold. */
  List<Condition> when();

  /** The numbers that a point can hold for it. */
  NumberParameter numbers();

  /** How it appears in a request. */
  Params.Field field();

  /** Holds where another parameter is present, and has one of these choices, given by index. */
  record Condition(String parameter, List<Integer> choices) {}
}
