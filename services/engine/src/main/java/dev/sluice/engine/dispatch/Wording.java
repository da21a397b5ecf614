package dev.sluice.engine.dispatch;

import dev.sluice.engine.search.Chunk;
import dev.sluice.engine.search.Workload;
import java.util.List;

/** Short texts about requests and errors, for a study's status. */
final class Wording {
  private static final int LONGEST = 200;

  private Wording() {}

  /** The first line, and the last, which is where a traceback names its exception. */
  static String gist(String error) {
    List<String> lines = error.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
    String gist = lines.isEmpty() ? "" : cut(lines.get(0));
    if (lines.size() > 1) {
      gist += " … " + cut(lines.get(lines.size() - 1));
    }
    return gist.endsWith(".") ? gist : gist + ".";
  }

  /** The point and the seed of an open chunk. */
  static String place(Workload workload, Chunk chunk) {
    return cut(workload.params(chunk).toString())
        + (chunk.count() == 1
            ? ", seed " + workload.seeds(chunk)[0]
            : ", " + chunk.count() + " seeds");
  }

  /** Rounded down to 30 s or a power of two of minutes, so that the text seldom changes. */
  static String atLeast(double seconds) {
    long minutes = Long.highestOneBit((long) (seconds / 60));
    return minutes == 0 ? "30 s" : minutes + " min";
  }

  private static String cut(String text) {
    return text.codePointCount(0, text.length()) <= LONGEST
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST)) + "…";
  }
}
