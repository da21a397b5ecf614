package dev.sluice.cli;

import dev.sluice.engine.SolverCheck;
import dev.sluice.simulators.BuiltIns;
import dev.sluice.study.SimulatorSpec;
import dev.sluice.study.Study;
import dev.sluice.study.StudyCheck;
import dev.sluice.study.StudyReader;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a study file for any command, with the faults of its solver and built-in too. */
final class StudyFiles {
  static final StudyCheck CHECK = new SolverCheck().and(StudyFiles::builtInFaults);

  private static final Pattern OPTION = Pattern.compile("option '([^']*)'");

  private StudyFiles() {}

  static Study read(Path file) {
    return StudyReader.read(file, CHECK);
  }

  private static List<StudyCheck.Fault> builtInFaults(Study study) {
    if (!(study.simulator().program() instanceof SimulatorSpec.Builtin given)) {
      return List.of();
    }
    int dimension = study.parameters().stream().mapToInt(each -> each.start().size()).sum();
    try {
      BuiltIns.create(given.builtin(), given.options(), dimension);
      return List.of();
    } catch (IllegalArgumentException e) {
      String message = String.valueOf(e.getMessage());
      if (!BuiltIns.names().contains(given.builtin())) {
        return List.of(
            new StudyCheck.Fault(List.of("simulator", "builtin"), message, BuiltIns.names()));
      }
      Matcher option = OPTION.matcher(message);
      List<String> path =
          option.find() ? List.of("simulator", "options", option.group(1)) : List.of("parameters");
      return List.of(new StudyCheck.Fault(path, message, List.of()));
    }
  }
}
