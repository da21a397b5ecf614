package dev.sluice.study;

import java.util.List;

/**
 * A parameter whose elements each take one of a list of values.
 *
 * @param choices each a String, Long, Double or Boolean
 * @param ordered whether neighbours in the list are alike
 * @param start indices into the choices
 */
public record ChoiceParameter(
    String name,
    List<Integer> shape,
    List<Object> choices,
    boolean ordered,
    List<Double> start,
    List<Condition> when)
    implements Parameter {
  public ChoiceParameter {
    choices = List.copyOf(choices);
    start = List.copyOf(start);
  }

  @Override
  public NumberParameter numbers() {
    return new NumberParameter(
        name, shape, 0, choices.size() - 1, false, true, null, start, null, when);
  }

  @Override
  public Params.Field field() {
    return new Params.Field(name, shape, false, choices);
  }
}
