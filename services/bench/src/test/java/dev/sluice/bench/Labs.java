package dev.sluice.bench;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Map;

/** Labs for tests. */
public final class Labs {
  private Labs() {}

  /** A lab of quick sizes that prints nothing. */
  public static Lab quick(Path folder) {
    return printingTo(Writer.nullWriter(), folder, Map.of());
  }

  /** Runs an experiment at quick size with these settings, and returns what it printed. */
  public static String run(Experiment experiment, Path folder, Map<String, String> settings) {
    StringWriter out = new StringWriter();
    experiment.run(printingTo(out, folder, settings));
    return out.toString();
  }

  private static Lab printingTo(Writer out, Path folder, Map<String, String> settings) {
    JobPool workers = new JobPool(2, new PrintWriter(Writer.nullWriter()), false);
    return new Lab(new Sizes(true, settings), 1, workers, folder, new PrintWriter(out));
  }
}
