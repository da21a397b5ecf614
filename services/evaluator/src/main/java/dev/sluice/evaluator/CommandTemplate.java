package dev.sluice.evaluator;

import dev.sluice.common.Json;
import dev.sluice.study.Params;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** An {@code exec} command line with its placeholders. */
final class CommandTemplate {
  private static final String SEED = "seed";
  private static final Pattern BRACES = Pattern.compile("\\{\\{([^{}]+)}}|\\{([^{}]+)}");
  private static final Pattern ELEMENT = Pattern.compile("(.+)\\[(-?\\d{1,9})]");
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_.-]*");

  private final List<String> arguments;

  CommandTemplate(List<String> arguments) {
    this.arguments = arguments;
  }

  /**
   * The command line of one evaluation. The program's own name is never filled in.
   *
   * @throws Refusal if a placeholder does not fit the parameters
   */
  List<String> fill(Params params, int seed) {
    Map<String, Object> values = params.toMap();
    if (values.put(SEED, (long) seed) != null) {
      throw new Refusal("exec keeps {seed} for the seed, so no parameter can be named 'seed'");
    }
    List<String> filled = new ArrayList<>(arguments.subList(0, 1));
    for (String argument : arguments.subList(1, arguments.size())) {
      Matcher braces = BRACES.matcher(argument);
      if (braces.matches() && values.get(braces.group(2)) instanceof List<?> vector) {
        vector.forEach(element -> filled.add(format(element)));
      } else {
        filled.add(
            braces.replaceAll(found -> Matcher.quoteReplacement(replace(found, argument, values))));
      }
    }
    return filled;
  }

  private static String replace(MatchResult found, String argument, Map<String, Object> values) {
    boolean doubled = found.group(1) != null;
    String inside = found.group(doubled ? 1 : 2);
    Matcher element = ELEMENT.matcher(inside);
    boolean indexed = !values.containsKey(inside) && element.matches();
    String name = indexed ? element.group(1) : inside;
    Object value = values.get(name);
    if (value == null && !NAME.matcher(name).matches()) {
      return found.group();
    }
    if (doubled) {
      return "{" + inside + "}";
    }
    if (value != null) {
      return format(indexed ? elementOf(value, name, Integer.parseInt(element.group(2))) : value);
    }
    if (argument.startsWith("$", found.start() - 1)) {
      return found.group();
    }
    throw new Refusal(
        "exec has the placeholder {%s}, but the names are %s. For those braces as they are, write {{%s}}."
            .formatted(inside, String.join(", ", values.keySet()), inside));
  }

  private static Object elementOf(Object value, String name, int index) {
    if (!(value instanceof List<?> vector)) {
      throw new Refusal(
          "exec has the placeholder {%s[%s]}, but %s is not a vector".formatted(name, index, name));
    }
    if (index < 0 || index >= vector.size()) {
      throw new Refusal(
          "exec has the placeholder {%s[%s]}, but the elements of %s go from 0 to %s"
              .formatted(name, index, name, vector.size() - 1));
    }
    return vector.get(index);
  }

  /** No exponent: argparse takes -1e-05 for an option, and bc cannot read it. */
  private static String format(Object value) {
    if (value instanceof List<?> vector) {
      return vector.stream().map(CommandTemplate::format).collect(Collectors.joining(","));
    }
    if (value instanceof Double) {
      // Unlike Double.toString, this gives the same digits on every JDK.
      String shortest = new String(Json.compact(value), StandardCharsets.US_ASCII);
      String plain = new BigDecimal(shortest).stripTrailingZeros().toPlainString();
      return plain.contains(".") ? plain : plain + ".0";
    }
    return value.toString();
  }
}
