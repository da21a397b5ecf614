package dev.sluice.engine.warm;

import dev.sluice.study.ChoiceParameter;
import dev.sluice.study.Parameter;
import dev.sluice.study.Shapes;
import dev.sluice.study.Study;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One number of a point. Two studies' points are matched by label.
 *
 * @param label such as {@code rate} or {@code weights[3]}
 */
record ParameterElement(String label, Parameter parameter) {
  static List<ParameterElement> allOf(Study study) {
    return study.parameters().stream()
        .flatMap(
            each ->
                IntStream.range(0, each.start().size())
                    .mapToObj(i -> new ParameterElement(Shapes.label(each, i), each)))
        .toList();
  }

  /** Empty for a number. */
  List<Object> choices() {
    return parameter instanceof ChoiceParameter choice ? choice.choices() : List.of();
  }
}
