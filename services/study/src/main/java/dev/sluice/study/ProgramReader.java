package dev.sluice.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the keys of {@code simulator} that let a program run as it is. No file is opened. */
final class ProgramReader {
  private ProgramReader() {}

  /** No fault quotes a value, which may be a secret. */
  static Map<String, String> env(Field block) {
    if (block.given() && !block.isBlock()) {
      block.fault("give variables by name, such as {OMP_NUM_THREADS: 1}");
    }
    Map<String, String> env = new LinkedHashMap<>();
    for (String name : block.keys()) {
      Field value = block.get(name);
      if (name.contains("=")) {
        block.fault("write a colon and a space between a variable and its value, not '='");
      } else if (!name.matches("[^\\p{C}\\s]+")) {
        value.fault("not a variable's name");
      } else if (!value.given()
          || value.isBlock()
          || value.isList()
          || value.raw().indexOf(0) >= 0) {
        value.fault("give its value as text in quotes, as in \"{worker}\" or \"\"");
      } else {
        env.put(name, value.raw());
      }
    }
    return env;
  }

  static Map<String, String> files(Field block) {
    if (block.given() && block.keys().isEmpty()) {
      block.expected("each file with its template, such as {model.in: model.template}");
    }
    Map<String, String> files = new LinkedHashMap<>();
    for (String name : block.keys()) {
      Field field = block.get(name);
      if (field.raw().isBlank()) {
        field.expected("the name of its template");
      } else if (files.put(path(name, field), path(field.raw(), field)) != null) {
        field.fault("this file is listed twice; keep one of them");
      }
    }
    return files;
  }

  static @Nullable String resultFile(Field simulator) {
    Field field = simulator.get("resultFile");
    String name = field.text("a file's name");
    if (name == null) {
      return null;
    }
    String path = path(name, field);
    if (simulator.get("files").keys().stream().map(ProgramReader::normal).anyMatch(path::equals)) {
      field.fault("is under files too, so the input could pass for a result; use another name");
    }
    return path;
  }

  static @Nullable String measure(Field field) {
    return field.choice("seconds", List.of("seconds"), List.of()) ? SimulatorSpec.SECONDS : null;
  }

  static List<Integer> successCodes(Field list) {
    if (list.given() && list.items().isEmpty()) {
      list.expected("exit statuses as a list, such as [0, 10]");
    }
    List<Integer> codes = new ArrayList<>();
    for (Field item : list.items()) {
      Long code = item.whole(0, Integer.MAX_VALUE);
      if (code != null) {
        codes.add(code.intValue());
      } else if (!item.given()) {
        item.expected("an exit status");
      }
    }
    return codes;
  }

  /** Finds where {@code measure} does not fit the outputs. */
  static void checkMeasure(Field simulator, List<String> outputs) {
    if (!simulator.get("measure").given()) {
      return;
    }
    if (!outputs.isEmpty() && !outputs.contains(SimulatorSpec.SECONDS)) {
      simulator.get("measure").fault("gives the output 'seconds'; add that to outputs");
    }
    if (simulator.get("patterns").keys().contains(SimulatorSpec.SECONDS)) {
      simulator
          .get("patterns")
          .get(SimulatorSpec.SECONDS)
          .fault("measure gives it; remove one of them");
    }
    for (String key : List.of("pattern", "resultFile")) {
      if (simulator.get(key).given() && outputs.stream().allMatch(SimulatorSpec.SECONDS::equals)) {
        simulator
            .get(key)
            .fault(
                "with measure, the value is the time; remove one of them, or name further outputs in patterns");
      }
    }
  }

  /** Judged as text, so that every system gives the same verdict. */
  private static String path(String given, Field place) {
    String path = normal(given);
    if (given.matches("(?s)([/\\\\]|[A-Za-z]:).*") || List.of(path.split("/")).contains("..")) {
      place.fault(Words.quote(given) + " leaves the study's folder; give a path inside it");
    } else if (path.isBlank() || path.matches("(?s).*\\p{C}.*")) {
      place.fault(Words.quote(given) + " is not a file's name");
    }
    return path;
  }

  private static String normal(String path) {
    return Arrays.stream(path.split("[/\\\\]"))
        .filter(part -> !part.isEmpty() && !part.equals("."))
        .collect(Collectors.joining("/"));
  }
}
