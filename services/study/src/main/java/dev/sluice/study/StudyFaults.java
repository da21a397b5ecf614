package dev.sluice.study;

import dev.sluice.common.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Collects what is wrong with one study, so that the user sees it all at once. */
final class StudyFaults {
  private static final int SHOWN = 30;

  private final String source;
  private final List<Located> first = new ArrayList<>();
  private final Set<String> sections = new HashSet<>();
  private int count;

  private record Located(int line, String text) {}

  StudyFaults(String source) {
    this.source = source;
  }

  void add(int line, List<String> path, String message) {
    if (!path.isEmpty()) {
      sections.add(path.get(0));
    }
    if (count++ < SHOWN) {
      String field = path.stream().map(Words::shorten).collect(Collectors.joining("."));
      String place = line > 0 ? source + ":" + line : source;
      first.add(new Located(line, place + ": " + (path.isEmpty() ? "" : field + ": ") + message));
    }
  }

  /** Adds a fault after which reading cannot go on. */
  BadInputException fatal(int line, String message) {
    add(line, List.of(), message);
    return exception();
  }

  int count() {
    return count;
  }

  /** The top-level keys that have faults so far. */
  Set<String> sections() {
    return Set.copyOf(sections);
  }

  void throwIfAny() {
    if (count > 0) {
      throw exception();
    }
  }

  private BadInputException exception() {
    String lines =
        first.stream()
            .sorted(Comparator.comparingInt(Located::line))
            .map(Located::text)
            .collect(Collectors.joining("\n"));
    return new BadInputException(
        count > SHOWN ? lines + "\n" + source + ": and " + (count - SHOWN) + " more" : lines);
  }
}
