package dev.sluice.bench;

import dev.sluice.common.BadInputException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** How large the experiments are: as published, quick, or as the user set them. */
public final class Sizes {
  private final boolean quick;
  private final Map<String, String> overrides;

  public Sizes(boolean quick, Map<String, String> overrides) {
    this.quick = quick;
    this.overrides = Map.copyOf(overrides);
  }

  public boolean quick() {
    return quick;
  }

  /** A positive count that {@code --set NAME=VALUE} overrides. */
  public long count(String name, long full, long whenQuick) {
    String text = overrides.get(name);
    if (text == null) {
      return quick ? whenQuick : full;
    }
    return parseCount(name, text, 1e18);
  }

  /** The number of independent runs. */
  public int runs(int full, int whenQuick) {
    String text = overrides.get("runs");
    if (text == null) {
      return quick ? whenQuick : full;
    }
    return (int) parseCount("runs", text, 1e6);
  }

  /** Those of the choices that {@code --set NAME=A,B} names, or all. It cuts a long job up. */
  public <T> List<T> select(String name, List<T> choices) {
    return select(name, choices, choices);
  }

  /** The same, but a quick run takes only some unless others are named. */
  public <T> List<T> select(String name, List<T> choices, List<T> whenQuick) {
    String text = overrides.get(name);
    if (text == null) {
      return quick ? whenQuick : choices;
    }
    List<String> words = choices.stream().map(String::valueOf).toList();
    List<String> wanted = List.of(text.split(",", -1));
    if (!words.containsAll(wanted)) {
      throw new BadInputException(
          "--set %s takes some of %s, but got '%s'".formatted(name, String.join(",", words), text));
    }
    return choices.stream().filter(choice -> wanted.contains(String.valueOf(choice))).toList();
  }

  /** Throws {@link BadInputException} for a setting that none of the experiments has. */
  public void refuseUnknown(List<Experiment> experiments) {
    List<String> known =
        experiments.stream().flatMap(each -> each.settings().stream()).distinct().toList();
    for (String name : new TreeMap<>(overrides).keySet()) {
      if (!known.contains(name)) {
        throw new BadInputException(
            "--set has no setting '%s' here; choose from %s"
                .formatted(name, String.join(", ", known)));
      }
    }
  }

  private static long parseCount(String name, String text, double most) {
    double value;
    try {
      value = new BigDecimal(text.replace("_", "")).doubleValue();
    } catch (NumberFormatException e) {
      value = Double.NaN;
    }
    if (!(value >= 1 && value <= most && value == Math.rint(value))) {
      throw new BadInputException(
          "--set %s takes a whole number from 1 to %s, but got '%s'"
              .formatted(name, Statistics.compact(most), text));
    }
    return (long) value;
  }
}
