package dev.sluice.study;

import java.util.List;
import java.util.Optional;

/**
 * Reads a study's {@code objectives}, which stand in place of {@code objective} and {@code goal}.
 */
final class ObjectivesReader {
  static final String EXAMPLE = "objectives: {cost: minimize, profit: maximize}";
  private static final int MOST = 3;

  private ObjectivesReader() {}

  /** The outputs, with a goal on each that is an objective. */
  static List<Output> withGoals(Field root, List<Output> outputs) {
    Field block = root.get("objectives");
    if (!block.given()) {
      return outputs;
    }
    if (!block.isBlock()) {
      block.fault("give each its goal, as in " + EXAMPLE);
      return outputs;
    }
    if (block.keys().size() < 2) {
      block.fault("name two or three; for one, write objective and goal instead");
    } else if (block.keys().size() > MOST) {
      block.fault("a study may have " + MOST + " objectives at most; make the others constraints");
    }
    for (String key : List.of("objective", "goal")) {
      if (root.get(key).given()) {
        root.get(key).fault("objectives says this for each of them; remove it");
      }
    }
    if (root.get("simulator").get("range").given()) {
      root.get("simulator")
          .get("range")
          .fault("is about one objective; give each its range under outputs");
    }
    if (root.get("simulator").get("failureValue").given()) {
      root.get("simulator")
          .get("failureValue")
          .fault("is about one objective; have the simulator return a value for each");
    }
    for (String key : List.of("target", "tolerance")) {
      if (root.get("budget").get(key).given()) {
        root.get("budget").get(key).fault("is about one objective; remove it");
      }
    }
    List<String> names = outputs.stream().map(Output::name).toList();
    for (String key : block.keys()) {
      if (!names.contains(key)) {
        block.get(key).fault(OutputReader.notAnOutput(key, names));
      } else if (!block.get(key).given()) {
        block.get(key).expected("minimize or maximize");
      }
    }
    return outputs.stream()
        .map(
            it ->
                block.keys().contains(it.name())
                    ? new Output(it.name(), it.range(), StudyReader.goal(block.get(it.name())))
                    : it)
        .toList();
  }

  /** The objective that the result's {@code mean} and {@code gain} are about: the first listed. */
  static Optional<Output> first(Field root, List<Output> outputs) {
    return root.get("objectives").keys().stream()
        .flatMap(key -> outputs.stream().filter(it -> it.name().equals(key)))
        .findFirst();
  }
}
