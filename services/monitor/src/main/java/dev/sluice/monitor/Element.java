package dev.sluice.monitor;

import dev.sluice.study.Parameter;
import dev.sluice.study.Shapes;
import dev.sluice.study.Study;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One number of a point: a scalar parameter, or one element of a vector.
 *
 * @param label such as {@code rate} or {@code weights[3][0]}
 */
public record Element(String label, Parameter parameter) {

  /** The study's elements, in the order in which a point holds them. */
  public static Stream<Element> of(Study study) {
    return study.parameters().stream()
        .flatMap(
            each ->
                IntStream.range(0, each.start().size())
                    .mapToObj(i -> Shapes.label(each, i))
                    .map(label -> new Element(label, each)));
  }
}
