package dev.sluice.protocol.study;

import java.util.List;
import java.util.Locale;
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
          "builtin",
          "options",
          "timeout",
          "range",
          "failureValue",
          "isolate");

  private SimulatorReader() {}

  static SimulatorSpec read(Field block, String studyName) {
    if (!block.isBlock()) {
      block.expected(
          "one of {command: [python3, sim.py]}, {exec: [./sim, \"{x}\"]}, {builtin: sphere} and"
              + " {name: its-topic}");
    }
    block.allowOnly(KEYS, key -> null);
    SimulatorSpec.Program program = program(block);
    SimulatorSpec.Range range = range(block.get("range"));
    Double failureValue = block.get("failureValue").number();
    if (range != null
        && failureValue != null
        && (failureValue < range.low() || failureValue > range.high())) {
      block.get("failureValue").fault("lies outside range; move it inside, or widen range");
    }
    boolean isolate = block.get("isolate").flag();
    if (isolate && !block.get("command").given() && !block.get("exec").given()) {
      block.get("isolate").fault("works only with command or exec; remove it");
    }
    return new SimulatorSpec(
        Names.read(block.get("name"), studyName),
        program,
        block.get("timeout").duration(),
        range,
        failureValue,
        isolate);
  }

  private static SimulatorSpec.Program program(Field block) {
    List<String> kinds =
        Stream.of("command", "exec", "builtin").filter(block.keys()::contains).toList();
    if (kinds.size() > 1) {
      block.get(kinds.get(1)).fault("keep only one of " + String.join(" and ", kinds));
    }
    onlyWith(block, "pattern", "exec");
    onlyWith(block, "options", "builtin");
    if (kinds.isEmpty()) {
      // Without this, a forgotten command would wait for ever on a topic that nobody serves.
      if (block.isBlock() && !block.get("name").given() && KEYS.containsAll(block.keys())) {
        block.fault("give command, exec or builtin, or the name that other evaluators serve");
      }
      return new SimulatorSpec.Remote();
    }
    Field given = block.get(kinds.get(0));
    return switch (kinds.get(0)) {
      case "command" -> new SimulatorSpec.Command(arguments(given));
      case "exec" -> new SimulatorSpec.Exec(arguments(given), pattern(block.get("pattern")));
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

  private static SimulatorSpec.@Nullable Range range(Field field) {
    if (!field.given()) {
      return null;
    }
    List<Field> ends = field.items();
    if (ends.size() != 2 || !ends.get(0).given() || !ends.get(1).given()) {
      field.fault("give the lowest and the highest value as a list of two, such as [0, 1]");
      return null;
    }
    Double low = ends.get(0).number();
    Double high = ends.get(1).number();
    if (low == null || high == null) {
      return null;
    }
    if (low >= high) {
      field.fault("the first number must be below the second, as in [0, 1]");
      return null;
    }
    return new SimulatorSpec.Range(low, high);
  }
}
