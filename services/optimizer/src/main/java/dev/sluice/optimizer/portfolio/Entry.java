package dev.sluice.optimizer.portfolio;

import dev.sluice.optimizer.option.InvalidOptionException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A member as a study file names it: a solver, and its options. */
record Entry(String name, Map<String, Object> settings) {
  private static final int MOST = 64;

  /** Reads a list of solver blocks. */
  static List<Entry> parseAll(Object value) {
    if (!(value instanceof List<?> items) || items.size() < 2 || items.size() > MOST) {
      throw new InvalidOptionException(
          "expected a list of 2 to " + MOST + " solvers, but got " + value);
    }
    List<Entry> entries = new ArrayList<>();
    for (Object item : items) {
      Map<String, Object> settings = new LinkedHashMap<>();
      Object name = item;
      if (item instanceof Map<?, ?> block) {
        block.forEach((key, setting) -> settings.put(String.valueOf(key), setting));
        name = settings.remove("name");
      }
      if (!(name instanceof String text)) {
        throw new InvalidOptionException(
                "expected a solver's name, or {name: ..., options}, but got " + item)
            .under(String.valueOf(entries.size()));
      }
      entries.add(new Entry(text, settings));
    }
    return entries;
  }

  /** The solver's name, numbered if the portfolio has several of that name. */
  static String label(List<Entry> entries, int index) {
    String name = entries.get(index).name();
    int[] namesakes =
        IntStream.range(0, entries.size())
            .filter(i -> entries.get(i).name().equals(name))
            .toArray();
    return namesakes.length == 1 ? name : name + "-" + (Arrays.binarySearch(namesakes, index) + 1);
  }
}
