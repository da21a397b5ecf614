package dev.sluice.evaluator.check;

import dev.sluice.study.NumberParameter;
import dev.sluice.study.Parameter;
import dev.sluice.study.SimulatorSpec;
import dev.sluice.study.Study;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names the key of the study file that would help with what a check has seen. */
final class KeyAdvice {
  private static final double WIDE_RATIO = 999;
  private static final double WIDE_INTEGER_RATIO = 9_999;

  /** The default radius is a fifth of the range, so only a finer step looks like a grid. */
  private static final int FEWEST_GRID_CELLS = 6;

  private KeyAdvice() {}

  static List<String> ofParameters(Study study) {
    List<String> advice = new ArrayList<>();
    for (NumberParameter each : study.parameters().stream().map(Parameter::numbers).toList()) {
      if (each.logScale() || !Double.isFinite(each.max() - each.min())) {
        continue;
      }
      if (each.min() > 0
          && each.max() / each.min() > (each.integer() ? WIDE_INTEGER_RATIO : WIDE_RATIO)) {
        advice.add(
            "The bounds of %s span %s orders of magnitude, and a linear search hardly sees the small values. If they matter, set scale: log."
                .formatted(each.name(), Math.round(Math.log10(each.max() / each.min()))));
      }
      Double step = each.step();
      if (step != null && each.multipleOf() == null && looksLikeGrid(each, step)) {
        advice.add(
            "The step of %s is its first search radius, and any value between the bounds may be tried. For a grid, write multipleOf: %s instead."
                .formatted(
                    each.name(), BigDecimal.valueOf(step).stripTrailingZeros().toPlainString()));
      }
    }
    return advice;
  }

  /**
   * For a program that ran, but gave no value.
   *
   * @param written the files that it made or changed
   */
  static List<String> ofMissingValue(Study study, List<Path> written) {
    if (!(study.simulator().program() instanceof SimulatorSpec.Exec exec)
        || exec.resultFile() != null
        || exec.measure() != null) {
      return List.of();
    }
    String file =
        written.isEmpty()
            ? "If the program writes its value to a file, name that as resultFile under simulator."
            : "The program wrote %s. If the value is there, set resultFile: %s under simulator."
                .formatted(
                    written.stream().limit(3).map(Path::toString).collect(Collectors.joining(", ")),
                    written.get(0));
    return List.of(file + " To minimize its running time, set measure: seconds.");
  }

  /** For a program that is given no parameter, and so cannot tell points apart. */
  static List<String> ofUnusedParameters(Study study) {
    if (study.simulator().program() instanceof SimulatorSpec.Exec exec
        && exec.files().isEmpty()
        && Stream.concat(exec.exec().stream(), study.simulator().env().values().stream())
            .noneMatch(
                text ->
                    study.parameters().stream()
                        .anyMatch(each -> text.contains("{" + each.name())))) {
      return List.of(
          "No argument of exec holds a parameter. If the program reads them from a file, have that written from a template: files: {model.in: model.template} under simulator.");
    }
    return List.of();
  }

  static List<String> ofTimeouts(Study study) {
    return study.simulator().attempts() != null
        ? List.of()
        : List.of(
            "A seed that hangs is tried %s times. If it would hang each time, set attempts: 1 under simulator."
                .formatted(SimulatorSpec.DEFAULT_ATTEMPTS));
  }

  private static boolean looksLikeGrid(NumberParameter parameter, double step) {
    double cells = (parameter.max() - parameter.min()) / step;
    return Math.rint(cells) >= FEWEST_GRID_CELLS
        && Math.abs(cells - Math.rint(cells)) < 1e-6
        && !(parameter.integer() && step <= 1);
  }
}
