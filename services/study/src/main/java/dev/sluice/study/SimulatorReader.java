package dev.sluice.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a study's {@code simulator}. */
final class SimulatorReader {
  static final List<String> KEYS =
      List.of(
          "name",
          "command",
          "exec",
          "pattern",
          "patterns",
          "builtin",
          "options",
          "timeout",
          "range",
          "failureValue",
          "version",
          "repeatSlow",
          "isolate",
          "env",
          "files",
          "resultFile",
          "measure",
          "successCodes",
          "attempts");

  private SimulatorReader() {}

  static SimulatorSpec read(Field block, String studyName) {
    if (!block.isBlock()) {
      block.expected(
          "one of {command: [python3, sim.py]}, {exec: [./sim, \"{x}\"]}, {builtin: sphere} and"
              + " {name: its-topic}");
    }
    block.allowOnly(KEYS, key -> null);
    String name = Names.read(block.get("name"), studyName);
    SimulatorSpec.Program program = program(block, name);
    Range range = OutputReader.ends(block.get("range"));
    Double failureValue = block.get("failureValue").number();
    if (range != null
        && failureValue != null
        && (failureValue < range.low() || failureValue > range.high())) {
      block.get("failureValue").fault("lies outside range; move it inside, or widen range");
    }
    boolean isolate = block.get("isolate").flag();
    if (!block.get("command").given() && !block.get("exec").given()) {
      Stream.of("isolate", "env", "attempts")
          .filter(key -> key.equals("isolate") ? isolate : block.get(key).given())
          .forEach(key -> block.get(key).fault("works only with command or exec; remove it"));
    }
    boolean usesFiles = block.get("files").given() || block.get("resultFile").given();
    if (usesFiles && block.get("isolate").given() && !isolate) {
      block.get("isolate").fault("files and resultFile need a folder for each worker; remove it");
    }
    Long attempts = block.get("attempts").whole(1, StudyLimits.ATTEMPTS);
    return new SimulatorSpec(
        name,
        program,
        block.get("timeout").duration(),
        range,
        failureValue,
        isolate || usesFiles,
        attempts == null ? null : attempts.intValue(),
        ProgramReader.env(block.get("env")),
        version(block.get("version")),
        !block.get("repeatSlow").given() || block.get("repeatSlow").flag());
  }

  private static @Nullable String version(Field field) {
    String expected =
        "a name of 1 to " + StudyLimits.VERSION_LENGTH + " characters, such as \"2024-11\"";
    String version = field.text(expected);
    if (version != null && (version.isBlank() || version.length() > StudyLimits.VERSION_LENGTH)) {
      field.expected(expected);
    }
    return version;
  }

  private static SimulatorSpec.Program program(Field block, String name) {
    List<String> kinds =
        Stream.of("command", "exec", "builtin").filter(block.keys()::contains).toList();
    if (kinds.size() > 1) {
      block.get(kinds.get(1)).fault("keep only one of " + String.join(" and ", kinds));
    }
    Stream.of("pattern", "patterns", "files", "resultFile", "measure", "successCodes")
        .forEach(key -> onlyWith(block, key, "exec"));
    onlyWith(block, "options", "builtin");
    if (kinds.isEmpty()) {
      // Without this, a forgotten command would wait for ever on a topic that nobody serves.
      if (block.isBlock() && !block.get("name").given() && KEYS.containsAll(block.keys())) {
        block.fault("give command, exec or builtin, or the name that other evaluators serve");
      }
      return new SimulatorSpec.Remote(name);
    }
    Field given = block.get(kinds.get(0));
    return switch (kinds.get(0)) {
      case "command" -> new SimulatorSpec.Command(arguments(given));
      case "exec" ->
          new SimulatorSpec.Exec(
              arguments(given),
              pattern(block.get("pattern")),
              patterns(block.get("patterns")),
              ProgramReader.files(block.get("files")),
              ProgramReader.resultFile(block),
              ProgramReader.measure(block.get("measure")),
              ProgramReader.successCodes(block.get("successCodes")));
      default -> builtin(given, block.get("options"));
    };
  }

  private static void onlyWith(Field block, String key, String kind) {
    if (block.get(key).given() && !block.keys().contains(kind)) {
      block.get(key).fault("works only with " + kind + "; remove it");
    }
  }

  private static SimulatorSpec.Program builtin(Field name, Field options) {
    if (name.raw().isBlank()) {
      name.expected("the name of a built-in simulator, such as sphere");
    }
    if (options.given() && !options.isBlock()) {
      options.expected("options by name, such as {noise: 0.5}");
    }
    return new SimulatorSpec.Builtin(
        name.raw().strip().toLowerCase(Locale.ROOT), OptionReader.read(options));
  }

  private static List<String> arguments(Field list) {
    List<Field> items = list.items();
    if (!list.raw().isBlank()) {
      String words = Words.shorten(list.raw().strip().replaceAll("\\s+", ", "));
      list.fault("no shell splits this text; write it as a list: [" + words + "]");
    } else if (items.isEmpty() || (!items.get(0).isBlock() && items.get(0).raw().isBlank())) {
      list.fault("give the program and its arguments as a list, such as [python3, sim.py]");
    }
    for (Field item : items) {
      if (item.keys().size() == 1) {
        String name = Words.shorten(item.keys().iterator().next());
        item.fault("YAML reads this as a block; put it in quotes, as in \"{" + name + "}\"");
      } else if (item.isBlock() || item.isList() || item.raw().indexOf(0) >= 0) {
        item.expected("an argument as text");
      }
    }
    return items.stream().map(Field::raw).toList();
  }

  private static @Nullable String pattern(Field field) {
    String pattern = field.text("a regular expression in single quotes, such as 'cost: (\\S+)'");
    try {
      if (pattern != null && Pattern.compile(pattern).matcher("").groupCount() == 0) {
        field.fault("put parentheses around the value, as in 'cost: (\\S+)'");
      }
    } catch (PatternSyntaxException e) {
      field.fault("not a regular expression: " + Words.shorten(e.getDescription()));
    }
    return pattern;
  }

  private static Map<String, String> patterns(Field block) {
    if (block.given() && block.keys().isEmpty()) {
      block.expected("a pattern for each output, such as {cost: 'cost (\\S+)'}");
    }
    Map<String, String> patterns = new LinkedHashMap<>();
    for (String output : block.keys()) {
      String pattern = pattern(block.get(output));
      if (pattern != null) {
        patterns.put(output, pattern);
      } else if (!block.get(output).given()) {
        block.get(output).expected("a regular expression");
      }
    }
    return patterns;
  }
}
