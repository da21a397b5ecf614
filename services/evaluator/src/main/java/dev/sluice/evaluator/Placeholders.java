package dev.sluice.evaluator;

import dev.sluice.common.Json;
import dev.sluice.study.Params;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the names in braces stand for, in a command line, a template or a variable. */
final class Placeholders {
  private static final String SEED = "seed";
  private static final String WORKER = "worker";
  private static final Pattern BRACES = Pattern.compile("\\{\\{([^{}]+)}}|\\{([^{}]+)}");
  private static final Pattern ELEMENT = Pattern.compile("(.{1,200})\\[(-?\\d{1,9})]");
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_.-]*");

  /** Stands for a parameter that its condition leaves out. No choice is empty. */
  private static final String ABSENT = "";

  private final Map<String, Object> values;

  /** False if a parameter has taken the name. */
  private final boolean namesWorker;

  private Placeholders(Map<String, Object> values, boolean namesWorker) {
    this.values = values;
    this.namesWorker = namesWorker;
  }

  /** Those of one evaluation at which no parameter is absent. */
  static Placeholders of(Params params, int seed, int worker) {
    return of(params, Set.of(), seed, worker);
  }

  /** Those of one evaluation. The conditional parameters are those that a request may lack. */
  static Placeholders of(Params params, Set<String> conditional, int seed, int worker) {
    Map<String, Object> values = params.toMap();
    conditional.forEach(name -> values.putIfAbsent(name, ABSENT));
    if (values.put(SEED, (long) seed) != null) {
      throw new Refusal("exec keeps {seed} for the seed, so no parameter can be named 'seed'");
    }
    return new Placeholders(values, values.putIfAbsent(WORKER, worker) == null);
  }

  /** Those of a process that outlives its evaluations, and so has no parameter's value. */
  static Placeholders ofWorker(Params params, int worker) {
    boolean taken = params.toMap().containsKey(WORKER);
    return new Placeholders(taken ? Map.of() : Map.of(WORKER, worker), !taken);
  }

  /** One argument, or one for each element if it is a vector's placeholder alone. */
  List<String> fillArgument(String argument) {
    Matcher braces = BRACES.matcher(argument);
    return braces.matches()
            && braces.group(2) != null
            && values.containsKey(nameIn(braces.group(2)))
        ? elements(valueOf(braces.group(2), "exec has the placeholder " + argument)).toList()
        : List.of(fill(argument, "exec"));
  }

  /** Whether the text is the placeholder of an absent parameter, and nothing else. */
  boolean isAbsent(String text) {
    Matcher braces = BRACES.matcher(text);
    return braces.matches()
        && braces.group(2) != null
        && ABSENT.equals(values.get(nameIn(braces.group(2))));
  }

  /**
   * @param source names the text in a message
   * @throws Refusal if a placeholder does not fit the parameters
   */
  String fill(String text, String source) {
    return BRACES
        .matcher(text)
        .replaceAll(found -> Matcher.quoteReplacement(replace(found, text, source)));
  }

  /** Leaves every other pair of braces as it is, for a text that may be code or a secret. */
  String fillKnown(String text) {
    return BRACES
        .matcher(text)
        .replaceAll(
            found -> {
              String name = nameIn(inside(found));
              boolean known =
                  values.containsKey(inside(found))
                      || values.get(name) instanceof List
                      || ABSENT.equals(values.get(name));
              return Matcher.quoteReplacement(known ? replace(found, text, "env") : found.group());
            });
  }

  private static String inside(MatchResult found) {
    return found.group(found.group(1) != null ? 1 : 2);
  }

  private String nameIn(String inside) {
    Matcher element = ELEMENT.matcher(inside);
    return !values.containsKey(inside) && element.matches() ? nameIn(element.group(1)) : inside;
  }

  private String replace(MatchResult found, String text, String source) {
    String inside = inside(found);
    String name = nameIn(inside);
    Object value = values.get(name);
    if (value == null && !NAME.matcher(name).matches()) {
      return found.group();
    }
    if (found.group(1) != null) {
      return "{" + inside + "}";
    }
    boolean mayBeShellVariable = value == null || (namesWorker && name.equals(WORKER));
    if (mayBeShellVariable && text.startsWith("$", found.start() - 1)) {
      return found.group();
    }
    String place = source + " has the placeholder {" + inside + "}";
    if (value == null) {
      throw new Refusal(
          "%s, but the names are %s. For those braces as they are, write {{%s}}."
              .formatted(place, String.join(", ", values.keySet()), inside));
    }
    return format(valueOf(inside, place));
  }

  /** The value of a known name, or the part of it that the indices after the name select. */
  private Object valueOf(String inside, String place) {
    Object value = values.get(inside);
    if (value != null) {
      return value;
    }
    int bracket = inside.lastIndexOf('[');
    String name = inside.substring(0, bracket);
    Object whole = valueOf(name, place);
    if (ABSENT.equals(whole)) {
      return ABSENT;
    }
    if (!(whole instanceof List<?> vector)) {
      throw new Refusal("%s, but %s is not a vector".formatted(place, name));
    }
    int index = Integer.parseInt(inside.substring(bracket + 1, inside.length() - 1));
    if (index < 0 || index >= vector.size()) {
      throw new Refusal(
          "%s, but the elements of %s go from 0 to %s".formatted(place, name, vector.size() - 1));
    }
    return vector.get(index);
  }

  private static Stream<String> elements(Object value) {
    return value instanceof List<?> vector
        ? vector.stream().flatMap(Placeholders::elements)
        : Stream.of(format(value));
  }

  /** No exponent: argparse takes -1e-05 for an option, and bc cannot read it. */
  private static String format(Object value) {
    if (value instanceof List<?> vector) {
      return vector.stream().map(Placeholders::format).collect(Collectors.joining(","));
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
