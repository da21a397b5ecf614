package dev.sluice.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes the {@code parameters} that a study of candidates left out, from the values they have. */
final class CandidateParameters {
  private CandidateParameters() {}

  /** The study's own block, if it has one or has no candidates. */
  static Field of(Field root) {
    Field candidates = root.get("candidates");
    if (root.get("parameters").given() || !candidates.given()) {
      return root.get("parameters");
    }
    Map<String, List<Field>> values = new LinkedHashMap<>();
    for (String candidate : candidates.keys()) {
      Field point = candidates.get(candidate);
      point.keys().stream()
          .filter(name -> point.get(name).given())
          .forEach(
              name ->
                  values.computeIfAbsent(name, unused -> new ArrayList<>()).add(point.get(name)));
    }
    Map<String, Node.Entry> block = new LinkedHashMap<>();
    values.forEach(
        (name, given) -> block.put(name, new Node.Entry(given.get(0).line(), parameter(given))));
    return new Field(
        candidates.path(),
        candidates.line(),
        new Node.Mapping(candidates.line(), block),
        root.faults());
  }

  /** Numbers without bounds, which are integers if all are written so, or else choices. */
  private static Node parameter(List<Field> given) {
    int line = given.get(0).line();
    List<Node> shape = new ArrayList<>();
    for (Field part = given.get(0); !part.items().isEmpty(); part = part.items().get(0)) {
      shape.add(new Node.Scalar(line, Integer.toString(part.items().size()), true));
    }
    List<Object> distinct = new ArrayList<>();
    List<Node> choices = new ArrayList<>();
    List<Node.Scalar> scalars = given.stream().flatMap(it -> scalars(it).stream()).toList();
    Map<String, Node> keys = new LinkedHashMap<>();
    if (scalars.stream().map(CandidateParameters::value).allMatch(Number.class::isInstance)) {
      boolean whole =
          scalars.stream().map(CandidateParameters::value).allMatch(Long.class::isInstance);
      keys.put("type", new Node.Scalar(line, whole ? "integer" : "real", true));
      keys.put("start", new Node.Scalar(line, "0", true));
      keys.put("step", new Node.Scalar(line, "1", true));
    } else {
      for (Node.Scalar scalar : scalars) {
        if (distinct.size() <= StudyLimits.CHOICES
            && Choices.indexOf(distinct, value(scalar)) < 0) {
          distinct.add(value(scalar));
          choices.add(scalar);
        }
      }
      keys.put("choices", new Node.Sequence(line, choices));
    }
    if (!shape.isEmpty()) {
      keys.put("size", shape.size() == 1 ? shape.get(0) : new Node.Sequence(line, shape));
    }
    Map<String, Node.Entry> entries = new LinkedHashMap<>();
    keys.forEach((key, node) -> entries.put(key, new Node.Entry(line, node)));
    return new Node.Mapping(line, entries);
  }

  private static List<Node.Scalar> scalars(Field field) {
    return field.node() instanceof Node.Scalar scalar && !scalar.isNull()
        ? List.of(scalar)
        : field.items().stream().flatMap(it -> scalars(it).stream()).toList();
  }

  private static Object value(Node.Scalar scalar) {
    return scalar.plain() ? Choices.unquoted(scalar.text()) : scalar.text();
  }
}
