package dev.sluice.evaluator.check;

import dev.sluice.study.Outputs;
import dev.sluice.study.Range;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Judges each output by itself: its range, whether it is given, and whether it repeats. */
final class OutputCheck {
  private final Outputs outputs;
  private final Pairs pairs;
  private final BitSet unrepeatable = new BitSet();

  OutputCheck(Outputs outputs, Pairs pairs) {
    this.outputs = outputs;
    this.pairs = pairs;
  }

  /** Takes the cells of an evaluation that was made a second time. */
  void compare(CheckClient.Sample earlier, double[] again) {
    for (int output = 0; output < again.length; output++) {
      if (!earlier.cells().get(output).equals(again[output] + 0.0)) {
        unrepeatable.set(output);
      }
    }
  }

  boolean repeats(int output) {
    return !unrepeatable.get(output);
  }

  /** Whether the two are equal in every output that repeats. */
  boolean agree(CheckClient.Sample one, CheckClient.Sample other) {
    return IntStream.range(0, outputs.width())
        .filter(this::repeats)
        .allMatch(output -> one.cells().get(output).equals(other.cells().get(output)));
  }

  List<String> problems() {
    List<String> problems = new ArrayList<>();
    for (int output = 0; output < outputs.width(); output++) {
      Range range = outputs.range(output);
      for (CheckClient.Sample sample : pairs.all()) {
        double value = sample.cells().get(output);
        if (range != null && range.excludes(value)) {
          String whose =
              outputs.names().isEmpty()
                  ? "the simulator's range"
                  : "the range of the output '" + outputs.names().get(output) + "'";
          problems.add(
              "The value %s lies outside %s, [%s, %s]."
                  .formatted(value, whose, range.low(), range.high()));
          break;
        }
      }
    }
    return problems;
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    long succeeded = pairs.all().stream().filter(sample -> !sample.failed()).count();
    findings()
        .forEach(
            (name, found) -> {
              if (found.absent() > 0 && found.absent() == succeeded) {
                warnings.add("The output '%s' never had a value.".formatted(name));
              }
              // An objective that does not repeat has a warning of its own.
              if (!found.repeatable() && repeats(outputs.objective())) {
                warnings.add(
                    "The same seed gave another value of the output '%s', so its mean will differ from run to run."
                        .formatted(name));
              }
            });
    return warnings;
  }

  Map<String, Findings.OutputFindings> findings() {
    Map<String, Findings.OutputFindings> found = new LinkedHashMap<>();
    for (int output = 0; pairs.size() > 0 && output < outputs.names().size(); output++) {
      found.put(
          outputs.names().get(output),
          new Findings.OutputFindings(pairs.noise(output), absent(output), repeats(output)));
    }
    return found;
  }

  private int absent(int output) {
    return (int)
        pairs.all().stream().filter(it -> !it.failed() && it.cells().get(output).isNaN()).count();
  }
}
