package dev.sluice.engine.warm;

import dev.sluice.study.Outputs;
import dev.sluice.study.ParameterElement;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which column of a header holds what. Sluice's export and Optuna's put a prefix before each name.
 */
final class CsvColumns {
  static final int NONE = -1;
  private static final List<String> PARAMETER_PREFIXES = List.of("params.", "params_");
  private static final List<String> OUTPUT_PREFIXES =
      List.of("outputs.", "", "value_", "values_", "user_attrs_");

  /** What the two exports say of each evaluation besides. */
  private static final Pattern BOOKKEEPING =
      Pattern.compile(
          "evaluation|phase|batch|point|replicate|value|error|number|datetime_.*|duration|(user|system)_attrs_.*|outputs\\..*|unnamed: 0|");

  /** How our export ends. None of these is an output, whatever the study calls its own. */
  private static final List<String> SOURCE = List.of("evaluator", "version", "seconds");

  private final List<String> header;
  private final Map<String, List<Integer>> exact = new HashMap<>();
  private final Map<String, List<Integer>> loose = new HashMap<>();
  private final BitSet taken = new BitSet();
  private final boolean prefixed;
  private @Nullable String ambiguity;

  final int[] elements;
  final int[] outputs;
  final int seed;
  final int state;

  CsvColumns(List<String> header, List<ParameterElement> wanted, Outputs wantedOutputs) {
    this.header = header;
    for (int column = 0; column < header.size(); column++) {
      exact.computeIfAbsent(header.get(column), unused -> new ArrayList<>()).add(column);
      loose.computeIfAbsent(loosened(header.get(column)), unused -> new ArrayList<>()).add(column);
    }
    prefixed = header.stream().anyMatch(CsvColumns::hasParameterPrefix);
    int source = header.size() - SOURCE.size();
    if (prefixed && source > 0 && header.subList(source, header.size()).equals(SOURCE)) {
      taken.set(source, header.size());
    }
    // With prefixes, a bare name such as "batch" is the export's own column.
    List<String> prefixes = prefixed ? PARAMETER_PREFIXES : List.of("");
    List<String> names = wantedOutputs.names();
    elements = new int[wanted.size()];
    outputs = new int[wantedOutputs.width()];
    Arrays.fill(elements, NONE);
    Arrays.fill(outputs, NONE);
    for (boolean exactly : new boolean[] {true, false}) {
      Arrays.setAll(
          elements,
          i -> elements[i] != NONE ? elements[i] : take(prefixes, wanted.get(i).label(), exactly));
      Arrays.setAll(
          outputs,
          i ->
              outputs[i] != NONE || names.isEmpty()
                  ? outputs[i]
                  : take(OUTPUT_PREFIXES, names.get(i), exactly));
    }
    // Where the export names its outputs, "value" repeats one of them, which is not the wanted one.
    boolean namesOthers =
        !names.isEmpty() && header.stream().anyMatch(name -> name.startsWith("outputs."));
    if (outputs[wantedOutputs.objective()] == NONE && !namesOthers) {
      outputs[wantedOutputs.objective()] = take(List.of(""), "value", false);
    }
    seed = take(List.of(""), "seed", false);
    state = prefixed ? take(List.of(""), "state", false) : NONE;
  }

  /** How many elements and outputs have a column. */
  int found() {
    return (int)
        IntStream.concat(Arrays.stream(elements), Arrays.stream(outputs))
            .filter(column -> column != NONE)
            .count();
  }

  /** Whether it is Sluice's or Optuna's, in which an evaluation without a value has failed. */
  boolean isExport() {
    return prefixed;
  }

  /** Why the header cannot be trusted, or null. */
  @Nullable String ambiguity() {
    return ambiguity;
  }

  /** The columns that nothing uses, and that may have been parameters. */
  List<String> unused() {
    return IntStream.range(0, header.size())
        .filter(column -> !taken.get(column))
        .mapToObj(header::get)
        .filter(
            name ->
                !name.isEmpty()
                    && !(prefixed && BOOKKEEPING.matcher(name.toLowerCase(Locale.ROOT)).matches()))
        .toList();
  }

  private int take(List<String> prefixes, String name, boolean exactly) {
    for (String prefix : prefixes) {
      List<Integer> columns =
          (exactly
                  ? exact.getOrDefault(prefix + name, List.of())
                  : loose.getOrDefault(loosened(prefix + name), List.of()))
              .stream().filter(column -> !taken.get(column)).toList();
      if (columns.size() > 1) {
        ambiguity =
            "columns %s and %s could both be %s; rename or remove one"
                .formatted(columns.get(0) + 1, columns.get(1) + 1, name);
      }
      if (!columns.isEmpty()) {
        taken.set(columns.get(0));
        return columns.get(0);
      }
    }
    return NONE;
  }

  private static boolean hasParameterPrefix(String name) {
    return name.matches("(?is)params[._ -].+");
  }

  /** Makes "Reorder point" equal to reorderPoint, and w_1_2 to w[1][2], but not to w[12]. */
  private static String loosened(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("(?<=\\d)[\\s_.\\[\\]-]+(?=\\d)", ":")
        .replaceAll("[\\s_.\\[\\]-]", "");
  }
}
