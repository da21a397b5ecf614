package dev.sluice.study;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One number of a point: a scalar parameter, or one element of a vector.
 *
 * @param label such as {@code rate} or {@code weights[3][0]}
 */
public record ParameterElement(String label, Parameter parameter) {

  /** The parameters' elements, in the order in which a point holds them. */
  public static Stream<ParameterElement> of(List<Parameter> parameters) {
    return parameters.stream()
        .flatMap(
            each ->
                IntStream.range(0, each.start().size())
                    .mapToObj(i -> new ParameterElement(Shapes.label(each, i), each)));
  }

  /** Empty for a number. */
  public List<Object> choices() {
    return parameter instanceof ChoiceParameter choice ? choice.choices() : List.of();
  }
}
